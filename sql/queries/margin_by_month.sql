-- What did each provider keep each month, after its customers' shares?
select
    strftime(month, '%Y-%m') as month,
    provider,
    sum(amount_usd) as amount_usd,
    sum(customer_usd) as customer_usd,
    sum(provider_usd) as provider_usd,
    count(*) - count(provider_usd) as held_count
from marts.site_amounts
group by all
order by all
