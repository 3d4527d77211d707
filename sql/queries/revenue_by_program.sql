-- What did each program earn in each delivery year, net of charges?
select
    days.delivery_year,
    amounts.program,
    sum(amounts.amount_usd) as amount_usd,
    count(*) - count(amounts.amount_usd) as held_count
from marts.amounts
left join marts.dim_days as days on amounts.operating_date = days.operating_date
group by all
order by all
