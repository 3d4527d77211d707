-- A commitment's daily position, with the deficiency charge that is billed (Manual 18, 9.1.3).

with days as (
    select
        positions.*,
        runs.held_by as run_held_by,
        runs.greater,
        runs.deficiency_usd as run_deficiency_usd,
        runs.non_performance_usd as run_non_performance_usd,
    {% for name, run in [('billed_usd', 'runs'), ('provisional_usd', 'accepted')] %}
    case
        when {{ run }}.held_by is not null then null
        when {{ run }}.greater = 'non_performance' then 0
        else positions.deficiency_charge_usd
    end as {{ name }}{{ ',' if loop.first }}
    {% endfor %}
    from {{ ref('int_capacity_positions') }} as positions
    left join {{ ref('int_deficiency_runs') }} as runs
        on {{ same_resource_day('positions', 'runs') }} and not runs.is_provisional
    left join {{ ref('int_deficiency_runs') }} as accepted
        on {{ same_resource_day('positions', 'accepted') }} and accepted.is_provisional
),

judged as (
    select
        days.*,
        credit_holds.rule as credit_held_by,
        coalesce(charge_holds.rule, nullif(days.status, 'estimated')) as own_held_by,
        coalesce(charge_holds.rule, nullif(days.status, 'estimated'), days.run_held_by) as held_by
    from days
    {{ join_first_hold('credit_holds', 'days', 'capacity', "'capacity_credit'") }}
    {{ join_first_hold('charge_holds', 'days', 'capacity', "'capacity_deficiency_charge'") }}
)

select
    {{ resource() }},
    operating_date,
    delivery_year,
    rule_set,
    case when status = 'not_yet_due' then status else coalesce(credit_held_by, credit_status) end
        as status,
    committed_ucap_mw,
    frr_ucap_mw,
    registered_ucap_mw,
    owned_ucap_mw,
    position_ucap_mw,
    case when own_held_by is null or status <> 'estimated' then deficiency_ucap_mw end
        as deficiency_ucap_mw,
    weighted_usd_per_mw_day,
    case when credit_held_by is null then credit_usd end as credit_usd,
    cast(case when held_by is null then billed_usd end as decimal(18, 2)) as deficiency_charge_usd,
    case when status = 'not_yet_due' then status else coalesce(held_by, 'estimated') end
        as deficiency_status,
    whole_zone,
    paid_ucap_mw,
    paid_usd_per_mw_day,
    deficiency_usd_per_mw_day,
    case when held_by is null then deficiency_charge_usd end as own_deficiency_usd,
    cast(case when held_by is null then run_deficiency_usd end as decimal(18, 2))
        as run_deficiency_usd,
    cast(case when held_by is null then run_non_performance_usd end as decimal(18, 2))
        as run_non_performance_usd,
    case when held_by is null then greater end as greater_charge,
    credit_usd as provisional_credit_usd,
    cast(provisional_usd as decimal(18, 2)) as provisional_deficiency_charge_usd
from judged
