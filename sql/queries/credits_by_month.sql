-- What did each provider earn each month, net of charges, and how many amounts are held?
select
    strftime(month, '%Y-%m') as month,
    provider,
    sum(amount_usd) filter (area = 'energy') as energy_usd,
    sum(amount_usd) filter (area = 'capacity') as capacity_usd,
    sum(amount_usd) filter (area = 'prd') as prd_usd,
    sum(amount_usd) as net_usd,
    count(*) - count(amount_usd) as held_count
from marts.amounts
group by all
order by all
