select
    location_id,
    cast(null as timestamp) as hour_start_utc,
    cast(null as double) as add_back_kw
from {{ ref('stg_locations') }}
where false
