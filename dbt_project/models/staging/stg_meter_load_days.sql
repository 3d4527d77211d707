{{ config(materialized='patched', meta={
    'partitions': 'staging.stg_meter_loads', 'partition_by': {'load_id': '{}.load_id'},
}) }}

-- The one pass over a new load's readings. Each hour of the UTC day is a bit, so a repeated hour
-- shows as a sum of bits that differs from their union.

with readings as (
    select
        load_id,
        location_id,
        cast(interval_start_utc as date) as utc_day,
        interval_minutes = 60 and not is_export as is_hourly_consumption,
        {{ bit_at('hour(interval_start_utc)') }} as hour_bit
    from {{ source('raw', 'meter') }}
    where
        kwh is not null
        and load_id in (
            select loads.load_id from {{ ref('stg_meter_loads') }} as loads
            where {{ is_stale('loads', ['load_id'], ['stg_meter_load_days']) }}
        )
)

select
    load_id,
    location_id,
    utc_day,
    count(*) as reading_count,
    bool_and(is_hourly_consumption) as is_hourly_consumption,
    cast(sum(hour_bit) as bigint) as hour_bit_sum,
    bit_or(hour_bit) as hour_bits
from readings
group by load_id, location_id, utc_day
