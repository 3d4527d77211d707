-- `performance_intervals` by product, as amounts are billed, with each term of the charge.

select
    program,
    {{ resource() }},
    interval_start_utc,
    operating_date,
    event_id,
    coalesce(held_by, 'estimated') as status,
    is_assessed,
    committed_mw,
    expected_mw,
    actual_mw,
    net_gap_mw,
    shortfall_mw,
    rate_usd_per_mwh,
    uncapped_usd,
    limit_usd,
    limited_by,
    cast(charge_usd as decimal(18, 2)) as charge_usd,
    bonus_mw,
    bonus_usd_per_mwh,
    cast(bonus_usd as decimal(18, 2)) as bonus_usd
from {{ ref('int_performance_charges') }}
