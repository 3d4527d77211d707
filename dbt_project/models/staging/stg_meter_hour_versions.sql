-- A load's hours on a plain day are its own, whatever else is loaded. So its part of a UTC day
-- changes only with the days that need merging.

with parts as (
    select distinct
        load_id,
        utc_day,
        cast(0 as bigint) as version
    from {{ ref('stg_meter_load_days') }}
    union all
    select
        loaded.load_id,
        loaded.utc_day,
        {{ version_of(['days.location_id', 'days.version']) }} as version
    from {{ ref('stg_meter_load_days') }} as loaded
    inner join {{ ref('stg_meter_irregular_days') }} as days
        on loaded.location_id = days.location_id and loaded.utc_day = days.utc_day
)

select
    load_id,
    utc_day,
    {{ summed('version') }} as version
from parts
group by load_id, utc_day
