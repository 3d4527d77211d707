with events as (
    select
        count(*) as result_count,
        count(case when shortfall_kw > 0 then 1 end) as short_count,
        count(case when status not in ('ok', 'not_assessed') then 1 end) as lacking_count
    from marts.compliance_events
),

days as (
    select
        count(*) as day_count,
        coalesce(sum(credit_usd), 0) as credit_usd,
        coalesce(sum(deficiency_charge_usd), 0) as charge_usd
    from marts.capacity_days
)

select
    format(
        'Capacity: {:,} of {:,} event results short, {:,} lack data; '
        || '${:,.2f} in credits, ${:,.2f} in charges.',
        events.short_count,
        events.result_count,
        events.lacking_count,
        days.credit_usd,
        days.charge_usd + (select coalesce(sum(c.charge_usd), 0) from marts.capacity_charges as c)
    ) as line
from events
cross join days
where events.result_count + days.day_count > 0
