-- In how many hours of each month would a reduction at each node have been paid, and at what price?
select
    strftime(thresholds.month, '%Y-%m') as month,
    prices.pnode_id,
    prices.market,
    thresholds.nbt_usd_per_mwh,
    count(*) as hour_count,
    round(avg(prices.lmp_usd_per_mwh), 2) as mean_usd_per_mwh
from marts.lmp_hours as prices
inner join marts.nbt_months as thresholds
    on date_trunc('month', prices.operating_date) = thresholds.month
where prices.lmp_usd_per_mwh >= thresholds.nbt_usd_per_mwh
group by all
order by all
