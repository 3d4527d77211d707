{% set days = patched_by_day('staging.stg_meter_day_versions') %}

-- `estimated_zero_bits` has a bit for each hour ending whose reading is an estimate of zero.

with days as (
    select
        location_id,
        operating_date,
        count(*) as hour_count,
        bit_or(case when is_estimated and kwh = 0 then {{ bit_at('hour_ending') }} else 0 end)
            as estimated_zero_bits,
        bit_xor({{ version_of(['hour_start_utc', 'kwh']) }}) as version
    from {{ on_days(ref('meter_hours'), days) }}
    group by location_id, operating_date
)

select
    days.location_id,
    days.operating_date,
    days.hour_count = calendar.hours_in_day as is_complete,
    days.estimated_zero_bits,
    days.version
from days
inner join {{ ref('int_calendar_days') }} as calendar
    on days.operating_date = calendar.operating_date
