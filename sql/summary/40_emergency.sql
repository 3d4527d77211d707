select
    format(
        'Emergency energy: {:,} settled for ${:,.2f} with make-whole, {:,} held.',
        count(energy_credit_usd),
        coalesce(sum(energy_credit_usd + coalesce(make_whole_usd, 0)), 0),
        count(*) - count(energy_credit_usd)
    ) as line
from marts.emergency_settlements
where status <> 'capacity_only'
having count(*) > 0
