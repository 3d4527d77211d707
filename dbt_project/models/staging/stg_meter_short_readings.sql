-- Readings shorter than an hour on plain days, counted for the rules that they are known to meet.

select
    loaded.location_id,
    loads.file,
    loaded.even_minutes as interval_minutes,
    sum(loaded.reading_count) as reading_count,
    sum(bit_count(loaded.hour_bits)) as hour_count
from {{ ref('stg_meter_load_days') }} as loaded
inner join {{ ref('stg_meter_loads') }} as loads on loaded.load_id = loads.load_id
anti join {{ ref('stg_meter_irregular_days') }} as days
    on loaded.location_id = days.location_id and loaded.utc_day = days.utc_day
where loaded.even_minutes < 60
group by all
