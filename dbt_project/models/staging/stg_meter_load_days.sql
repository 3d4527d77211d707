{{ patched(
    'staging.stg_meter_loads',
    {'load_id': '{}.load_id'},
) }}

-- The one pass over a new load's readings. Each hour of the UTC day with an hourly reading of
-- consumption is a bit. So any other reading, or a repeated one, makes more readings than bits.

with loads as (
    select loads.load_id from {{ ref('stg_meter_loads') }} as loads
    where {{ is_stale('loads', ['load_id'], ['stg_meter_load_days']) }}
)

select
    meter.location_id,
    cast(meter.interval_start_utc as date) as utc_day,
    meter.load_id,
    count(*) as reading_count,
    bit_or(case
        when meter.interval_minutes = 60 and not meter.is_export
            then {{ bit_at('hour(meter.interval_start_utc)') }}
        else 0
    end) as hour_bits
from {{ source('raw', 'meter') }} as meter
inner join loads on meter.load_id = loads.load_id
where meter.kwh is not null
group by all
