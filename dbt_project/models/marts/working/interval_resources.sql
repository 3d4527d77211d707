-- `performance_intervals` by product, as amounts are billed, with each term of the charge.

select
    charges.program,
    {{ resource('charges') }},
    charges.interval_start_utc,
    charges.operating_date,
    charges.event_id,
    coalesce(charges.held_by, 'estimated') as status,
    charges.is_assessed,
    terms.committed_mw,
    charges.expected_mw,
    charges.actual_mw,
    terms.net_gap_mw,
    charges.shortfall_mw,
    charges.rate_usd_per_mwh,
    charges.uncapped_usd,
    charges.limit_usd,
    charges.limited_by,
    cast(charges.charge_usd as decimal(18, 2)) as charge_usd,
    charges.bonus_mw,
    terms.bonus_usd_per_mwh,
    cast(charges.bonus_usd as decimal(18, 2)) as bonus_usd
from {{ ref('int_performance_charges') }} as charges
inner join {{ ref('int_performance_shortfalls') }} as terms
    on
        charges.program = terms.program
        and {{ same_resource('charges', 'terms') }}
        and charges.interval_start_utc = terms.interval_start_utc
