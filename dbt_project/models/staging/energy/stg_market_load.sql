with loads as (
    {{ current_rows('market_load', ['participant', 'zone', 'hour_start_utc']) }}
)

select
    participant,
    {{ zone_name('zone') }} as zone,
    {{ hour_of('hour_start_utc') }} as hour_start_utc,
    rt_load_mwh,
    rt_export_mwh,
    da_net_purchase_mwh,
    rt_net_purchase_mwh,
    dispatch_reduction_mwh,
    refused_by
from loads
