select
    format(
        'Economic energy: {:,} days settled for ${:,.2f} in credits, {:,} held. '
        || 'Make-whole ${:,.2f} ({:,} more held), deviation charges ${:,.2f} ({:,} more held).',
        count(rt_credit_usd),
        coalesce(sum(da_credit_usd + rt_credit_usd), 0),
        count(*) - count(rt_credit_usd),
        coalesce(sum(make_whole_usd), 0),
        count(rt_credit_usd) - count(make_whole_usd),
        coalesce(sum(deviation_charge_usd), 0),
        count(rt_credit_usd) - count(deviation_charge_usd)
    ) as line
from marts.economic_settlement_days
having count(*) > 0
