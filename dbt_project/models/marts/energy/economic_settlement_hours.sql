{{ patched_by_resource_day() }}

select
    hours.resource_id,
    hours.hour_start_utc,
    hours.operating_date,
    hours.hour_ending,
    hours.provider,
    hours.program,
    hours.zone,
    hours.pnode_id,
    hours.market,
    hours.status,
    hours.dispatched_mw,
    hours.emergency_share,
    hours.obligation_mw,
    hours.delivered_mwh,
    hours.da_lmp_usd_per_mwh,
    hours.rt_lmp_usd_per_mwh,
    hours.nbt_usd_per_mwh,
    hours.nbt_source,
    hours.da_credit_usd,
    hours.balance_usd,
    hours.rt_energy_usd,
    hours.is_in_band,
    hours.deviation_mwh,
    offered.segment_start_utc,
    offered.offer_usd_per_mwh,
    offered.hour_make_whole_usd,
    hours.file,
    hours.line
from {{ stale_rows(ref('int_economic_credit_hours')) }} as hours
inner join {{ stale_rows(ref('int_make_whole_hours')) }} as offered
    on hours.resource_id = offered.resource_id and hours.hour_start_utc = offered.hour_start_utc
