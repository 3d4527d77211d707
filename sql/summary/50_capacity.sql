with events as (
    select
        count(*) as result_count,
        count(case when status not in ('ok', 'not_assessed') then 1 end) as lacking_count
    from marts.compliance_events
),

owed as (
    select
        count(*) as amount_count,
        coalesce(sum(case when item like '%credit' then amount_usd end), 0) as credit_usd,
        coalesce(-sum(case when item like '%charge' then amount_usd end), 0) as charge_usd,
        count(*) - count(amount_usd) as held_count
    from marts.amounts
    where area = 'capacity'
)

select
    format(
        'Capacity: {:,} event results, {:,} lack data; '
        || '${:,.2f} in credits, ${:,.2f} in charges, {:,} held.',
        events.result_count,
        events.lacking_count,
        owed.credit_usd,
        owed.charge_usd,
        owed.held_count
    ) as line
from events
cross join owed
where events.result_count + owed.amount_count > 0
