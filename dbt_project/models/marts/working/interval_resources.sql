-- `performance_intervals` by product, as amounts are billed, with each term of the charge.

select
    charges.program,
    {{ resource('charges') }},
    charges.interval_start_utc,
    charges.operating_date,
    charges.event_id,
    coalesce(charges.held_by, 'estimated') as status,
    charges.is_assessed,
    terms.ucap_factor,
    charges.committed_mw,
    terms.in_force_kw,
    charges.expected_mw,
    charges.actual_mw,
    charges.net_gap_mw,
    charges.shortfall_mw,
    {{ capacity_parameter('net_cone_usd_per_mw_day') }} as net_cone_usd_per_mw_day,
    charges.rate_usd_per_mwh,
    charges.uncapped_usd,
    charges.limit_usd,
    charges.limited_by,
    cast(charges.charge_usd as decimal(18, 2)) as charge_usd,
    charges.bonus_mw,
    charges.bonus_usd_per_mwh,
    cast(charges.bonus_usd as decimal(18, 2)) as bonus_usd
from {{ ref('int_performance_charges') }} as charges
left join {{ ref('int_performance_terms') }} as terms on {{ same_resource_day('charges', 'terms') }}
{{ join_capacity_parameters('terms.delivery_year', 'terms.whole_zone', 'terms.zone') }}
