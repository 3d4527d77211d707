select
    location_id,
    utc_day,
    version
from {{ ref('stg_meter_days') }}
where not is_plain
