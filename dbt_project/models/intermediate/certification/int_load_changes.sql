-- A significant change moves over half of the baseline's hours by 20% or more, for over twenty days
-- in a row (Manual 11, 10.4.2). The manual does not say from what. Here a day is held against the
-- same day four weeks earlier, which for all of such a run lies before the change. A day that
-- cannot be judged neither extends a run nor breaks it. (Assumptions.)
-- Days are read only near a Wednesday that moved.

with near_dates as (
    select
        subject_id,
        {{ each_date(add_days('operating_date', -13), add_days('operating_date', 13)) }}
            as near_date
    from {{ ref('int_load_change_probes') }}
    where has_moved
),

near_days as (
    select judged_days.*
    from {{ ref('int_load_change_days') }} as judged_days
    semi join near_dates
        on
            judged_days.subject_id = near_dates.subject_id
            and judged_days.operating_date = near_dates.near_date
),

near_readings as (
    {{ readings_of('near_dates') }}
),

movements as (
    {{ with_movement('near_days', 'near_readings') }}
),

runs as (
    select
        *,
        count(case when not has_moved then 1 end)
            over (partition by subject_id order by operating_date) as run_number
    from movements
)

select
    runs.registration_id,
    min(runs.operating_date) as first_date,
    max(runs.operating_date) as last_date,
    {{ steady_sum('runs.kwh') }} as kwh,
    {{ steady_sum('runs.earlier_kwh') }} as earlier_kwh
from runs
cross join {{ ref('baseline_limits') }} as limits
where runs.has_moved
group by runs.registration_id, runs.subject_id, runs.run_number
having
    {{ days_between('min(runs.operating_date)', 'max(runs.operating_date)') }}
    >= max(limits.change_days)
    and 2 * count(*) > max(limits.change_days)
