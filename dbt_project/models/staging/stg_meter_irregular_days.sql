{{ by_day('utc_day') }}

select
    location_id,
    utc_day,
    is_suspect,
    range_kw,
    last_load_id > first_load_id as has_several_loads
from {{ ref('stg_meter_days') }}
where not is_plain
