-- One pass over all readings sorts each location's UTC days into plain and not. A plain day has
-- only hourly readings of consumption, none repeated, and so needs no merging. Repeats show up as
-- a sum of the hours' bits that differs from their union.

with readings as (
    select
        location_id,
        cast(interval_start_utc as date) as utc_day,
        interval_minutes = 60 and not is_export as is_hourly_consumption,
        {{ bit_at('hour(interval_start_utc)') }} as hour_bit,
        kwh
    from {{ source('raw', 'meter') }}
    where kwh is not null
)

select
    location_id,
    utc_day,
    count(*) as reading_count,
    bool_and(is_hourly_consumption) and sum(hour_bit) = bit_or(hour_bit) as is_plain
from readings
group by location_id, utc_day
