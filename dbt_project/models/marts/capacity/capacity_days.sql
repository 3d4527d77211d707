-- A commitment's daily position, with the deficiency charge that is billed (Manual 18, 9.1.3).

select
    {{ resource('days') }},
    days.operating_date,
    days.delivery_year,
    days.rule_set,
    days.credit_status as status,
    days.committed_ucap_mw,
    days.frr_ucap_mw,
    days.registered_ucap_mw,
    days.owned_ucap_mw,
    days.position_ucap_mw,
    days.deficiency_ucap_mw,
    days.weighted_usd_per_mw_day,
    days.credit_usd,
    cast(case
        when days.status <> 'estimated' or runs.held_by is not null then null
        when runs.greater = 'non_performance' then 0
        else days.deficiency_charge_usd
    end as decimal(18, 2)) as deficiency_charge_usd,
    coalesce(nullif(days.status, 'estimated'), runs.held_by, 'estimated') as deficiency_status,
    days.whole_zone,
    days.paid_ucap_mw,
    days.paid_usd_per_mw_day,
    days.deficiency_usd_per_mw_day,
    days.deficiency_charge_usd as own_deficiency_usd,
    cast(runs.deficiency_usd as decimal(18, 2)) as run_deficiency_usd,
    cast(runs.non_performance_usd as decimal(18, 2)) as run_non_performance_usd,
    runs.greater as greater_charge
from {{ ref('int_capacity_positions') }} as days
left join {{ ref('int_deficiency_runs') }} as runs on {{ same_resource_day('days', 'runs') }}
