with steps as (
    {{ current_rows('dr_offers', ['resource_id', 'operating_date', 'mw']) }}
)

select
    resource_id,
    operating_date,
    coalesce(lag(mw) over (partition by resource_id, operating_date order by mw), 0) as lower_mw,
    mw as upper_mw,
    price as price_usd_per_mwh,
    shutdown_cost as shutdown_cost_usd,
    market,
    minimum_down_hours,
    {{ zone_name('zone') }} as zone,
    pnode_id,
    submitted_at_utc,
    refused_by,
    file,
    line
from steps
