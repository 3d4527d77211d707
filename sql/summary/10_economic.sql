select
    format(
        'Economic energy: {:,} days settled for ${:,.2f} in credits, {:,} held.',
        count(rt_credit_usd),
        coalesce(sum(da_credit_usd + rt_credit_usd), 0),
        count(*) - count(rt_credit_usd)
    ) as line
from marts.economic_settlement_days
having count(*) > 0
