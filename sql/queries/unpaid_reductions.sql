-- How much load was shed for nothing, in hours priced under the Net Benefits threshold?
select
    strftime(operating_date, '%Y-%m') as month,
    resource_id,
    count(*) as hour_count,
    round(sum(delivered_mwh), 3) as delivered_mwh
from marts.economic_settlement_hours
where
    delivered_mwh > 0
    and rt_lmp_usd_per_mwh < nbt_usd_per_mwh
    and (market = 'rt' or da_lmp_usd_per_mwh < nbt_usd_per_mwh)
group by all
order by all
