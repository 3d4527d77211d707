-- What did each provider earn from economic energy each month, and how many days are held?
select
    strftime(operating_date, '%Y-%m') as month,
    provider,
    count(*) as days,
    count(*) - count(rt_credit_usd) as days_held,
    sum(da_credit_usd) as da_credit_usd,
    sum(rt_credit_usd) as rt_credit_usd
from marts.economic_settlement_days
group by all
order by month, provider
