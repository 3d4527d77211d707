with amounts as (
    select
        credit_usd,
        commitment_penalty_usd as penalty_usd
    from marts.prd_days
    union all
    select
        0 as credit_usd,
        penalty_usd
    from marts.prd_events
    union all
    select
        0 as credit_usd,
        penalty_usd
    from marts.prd_tests
)

select
    format(
        'Price responsive demand: ${:,.2f} in credits and ${:,.2f} in penalties, {:,} held.',
        coalesce(sum(credit_usd), 0),
        coalesce(sum(penalty_usd), 0),
        count(*) - count(credit_usd + penalty_usd)
    ) as line
from amounts
having count(*) > 0
