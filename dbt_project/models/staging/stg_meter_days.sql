-- A plain day has only hourly readings of consumption, none repeated, and so needs no merging.
-- A day's version changes with the loads that it is in, and with their order and names.

select
    days.location_id,
    days.utc_day,
    sum(days.reading_count) = bit_count(bit_or(days.hour_bits)) as is_plain,
    min(days.load_id) as first_load_id,
    {{ summed(version_of(['loads.load_id', 'loads.precedence', 'loads.file'])) }} as version
from {{ ref('stg_meter_load_days') }} as days
inner join {{ ref('stg_meter_loads') }} as loads on days.load_id = loads.load_id
group by days.location_id, days.utc_day
