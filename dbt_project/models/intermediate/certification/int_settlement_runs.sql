-- Consecutive daily settlements keep new days out of the baseline, which then no longer follows the
-- load (Manual 11, 10.1). Days are consecutive within their type: a weekend breaks no run of
-- weekdays, since it cannot refresh their baseline.

with calendar as (
    select
        operating_date,
        day_type,
        row_number() over (partition by day_type order by operating_date) as day_number
    from {{ ref('int_calendar_days') }}
),

settled as (
    select
        settled.registration_id,
        settled.operating_date,
        calendar.day_type,
        calendar.day_number - dense_rank() over (
            partition by settled.registration_id, calendar.day_type order by settled.operating_date
        ) as run_number
    from {{ ref('int_economic_curtailment_days') }} as settled
    inner join calendar on settled.operating_date = calendar.operating_date
)

select
    registration_id,
    day_type,
    min(operating_date) as first_date,
    max(operating_date) as last_date,
    count(distinct operating_date) as day_count
from settled
group by registration_id, day_type, run_number
