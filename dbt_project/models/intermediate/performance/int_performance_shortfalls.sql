-- Each interval stands alone (Manual 18, 8.6). Expected less actual MW is netted over a provider's
-- resources under assessment. A net shortfall is shared among those that fell short, in proportion,
-- and a net excess among those that did more, as bonus MW. PRD is netted apart, and is expected to
-- deliver its committed value x its measured registrations' share of all in force (3A.6.2A).
-- The charge is shortfall x rate / 12. What holds one resource holds all that it is netted with.
-- On doubtful input the MW stay in view, but the charge is unknown to the limits that follow.

{% set netted = 'partition by program, provider, interval_start_utc, is_assessed' %}

with prd_measured as (
    select
        provider,
        zone,
        operating_date,
        interval_start_utc,
        min(event_id) as event_id,
        min(doubt) as doubt,
        min(held_by) as held_by,
        min(lacks) as lacks,
        max(bonus_usd_per_mwh) as bonus_usd_per_mwh,
        {{ exact_sum('nominal_kw') }} / 1000 as nominal_mw,
        {{ exact_sum('actual_kw') }} / 1000 as actual_mw
    from {{ ref('int_prd_measured_intervals') }}
    group by provider, zone, operating_date, interval_start_utc
),

prd_committed as (
    select
        *,
        bra_mw + third_ia_mw + frr_mw as committed_mw,
        max(bra_mw + third_ia_mw + frr_mw) over (
            partition by provider, zone, delivery_year order by {{ month_of('operating_date') }}
        ) as highest_mw
    from {{ ref('int_prd_commitment_days') }}
),

intervals as (
    select * from {{ ref('int_capacity_resource_intervals') }}
    union all
    select
        'prd' as program,
        measured.provider,
        measured.zone,
        'prd' as product,
        days.delivery_year,
        measured.operating_date,
        measured.interval_start_utc,
        coalesce(measured.event_id, cast(measured.operating_date as string)) as event_id,
        true as is_assessed,
        measured.doubt,
        coalesce(days.held_by, days.registration_blocked_by, measured.held_by) as held_by,
        measured.lacks,
        days.committed_mw,
        case
            when coalesce(days.held_by, days.registration_blocked_by, measured.held_by) is null
                then
                    days.committed_mw
                    * coalesce(measured.nominal_mw / nullif(days.registered_mw, 0), 1)
        end as expected_mw,
        measured.actual_mw,
        days.non_performance_usd_per_mwh as rate_usd_per_mwh,
        measured.bonus_usd_per_mwh,
        days.highest_mw * days.forecast_pool_requirement * days.stop_loss_usd_per_mw
            as stop_loss_usd
    from prd_measured as measured
    inner join prd_committed as days
        on
            measured.provider = days.provider
            and measured.zone = days.zone
            and measured.operating_date = days.operating_date
),

doubted_days as (
    select
        intervals.program,
        {{ resource('intervals') }},
        intervals.operating_date,
        min(holds.rule) as rule
    from intervals
    inner join {{ ref('int_provider_holds') }} as holds
        on {{ holds_day('holds', 'intervals', 'program') }}
    where holds.items <> 'tests' and {{ is_unknown_to_capacity('holds') }}
    group by all
),

doubted as (
    select
        intervals.*,
        doubted_days.rule as input_doubt
    from intervals
    left join doubted_days on {{ same_resource_day('intervals', 'doubted_days') }}
),

gaps as (
    select
        *,
        min(held_by) over ({{ netted }}) as net_held_by,
        min(doubt) over ({{ netted }}) as net_doubt,
        min(input_doubt) over ({{ netted }}) as net_input_doubt,
        cast(sum(cast(expected_mw - actual_mw as decimal(32, 12))) over ({{ netted }}) as double)
            as net_gap_mw,
        expected_mw - actual_mw as gap_mw,
        actual_mw - expected_mw as excess_mw
    from doubted
),

shared as (
    select
        *,
        case when net_held_by is null then {{ share_of_net('gap_mw', netted) }} end as shortfall_mw,
        case
            when not is_assessed then 0
            when net_held_by is null then {{ share_of_net('excess_mw', netted) }}
        end as bonus_mw
    from gaps
)

select
    program,
    {{ resource() }},
    delivery_year,
    operating_date,
    interval_start_utc,
    event_id,
    is_assessed,
    coalesce(
        net_held_by,
        net_input_doubt,
        net_doubt,
        case
            when shortfall_mw > 0 and rate_usd_per_mwh + stop_loss_usd is null
                then 'missing_parameters'
        end
    ) as held_by,
    lacks,
    committed_mw,
    case when net_held_by is null then net_gap_mw end as net_gap_mw,
    expected_mw,
    actual_mw,
    shortfall_mw,
    bonus_mw,
    rate_usd_per_mwh,
    bonus_usd_per_mwh,
    {{ cents('case when net_input_doubt is not null then null when shortfall_mw = 0 then 0'
        ~ ' else ' ~ interval_charge('shortfall_mw', 'rate_usd_per_mwh') ~ ' end') }}
        as uncapped_usd,
    {{ cents(interval_charge('committed_mw', 'rate_usd_per_mwh')) }} as worst_usd,
    {{ cents('stop_loss_usd') }} as limit_usd
from shared
