select
    format(
        'Price responsive demand: ${:,.2f} in credits and ${:,.2f} in penalties, {:,} held.',
        coalesce(sum(case when item like '%credit' then amount_usd end), 0),
        coalesce(-sum(case when item not like '%credit' then amount_usd end), 0),
        count(*) - count(amount_usd)
    ) as line
from marts.amounts
where area = 'prd'
having count(*) > 0
