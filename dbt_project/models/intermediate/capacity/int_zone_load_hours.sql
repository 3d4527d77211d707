-- Each zone's hours that have a whole load. The RTO's total is no zone, and is left out.

select
    zone,
    hour_start_utc,
    metered_mw
from {{ ref('stg_zone_load') }}
where zone <> 'RTO' and metered_mw is not null
