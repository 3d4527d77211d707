with days as (
    select
        location_id,
        operating_date,
        count(*) as hour_count,
        bit_xor({{ version_of(['hour_start_utc', 'kwh']) }}) as version
    from {{ ref('meter_hours') }}
    group by location_id, operating_date
)

select
    days.location_id,
    days.operating_date,
    days.hour_count = calendar.hours_in_day as is_complete,
    days.version
from days
inner join {{ ref('int_calendar_days') }} as calendar
    on days.operating_date = calendar.operating_date
