-- The shortfall that each commitment to an older product answers for in an event or test. The
-- provider's net shortfall in the zone called is shared among the commitments that fell short, in
-- proportion. Of a location's tests in a year, the latest stands. (Assumptions.)
-- It is given as loaded, and as the least and the most that it can be with each hour whose evidence
-- is awaited or in doubt at its cap and at zero. A null bound is none. A call that is itself in
-- doubt has a row, and may have cost anything.

with assessed as (
    {{ assessed_older_calls() }}
),

{% set is_open = 'coalesce(evidence.doubt, evidence.awaits) is not null' %}
ranges as (
    select
        hours.event_id,
        hours.registration_id,
        hours.location_id,
        coalesce(min(evidence.doubt), min(evidence.awaits)) as doubt,
        {{ total_if_whole(
            'case when evidence.awaits is null then coalesce(evidence.reduction_kw, 0) end'
        ) }} / count(*) as loaded_kw,
        {{ exact_mean(
            'case when ' ~ is_open ~ ' then 0 else coalesce(evidence.reduction_kw, 0) end'
        ) }} as least_kw,
        {{ total_if_whole(
            'case when ' ~ is_open
            ~ ' then evidence.most_kw else coalesce(evidence.reduction_kw, 0) end'
        ) }} / count(*) as most_kw
    from {{ ref('int_capacity_event_hours') }} as hours
    inner join {{ ref('int_capacity_evidence') }} as evidence
        on
            hours.event_id = evidence.event_id
            and hours.registration_id = evidence.registration_id
            and hours.location_id = evidence.location_id
            and hours.hour_start_utc = evidence.hour_start_utc
    where hours.assessment = 'assessed'
    group by hours.event_id, hours.registration_id, hours.location_id
),

parts as (
    select
        'capacity' as program,
        assessed.provider,
        assessed.zone as called_zone,
        assessed.event_id,
        coalesce(assessed.commitment_zone, assessed.zone) as zone,
        coalesce(assessed.product, '(blank)') as product,
        assessed.delivery_year,
        bool_and(coalesce(assessed.kind = 'test', false)) as is_test,
        min(assessed.operating_date) as operating_date,
        min(assessed.start_utc) as start_utc,
        max(assessed.hour_count) as hour_count,
        bool_or(assessed.is_on_peak) as is_on_peak,
        min(case
            when not coalesce(assessed.is_retested, false) then nullif(assessed.status, 'ok')
        end) as blocked_by,
        min(case
            when not coalesce(assessed.is_retested, false) and assessed.under_delivery_kw is null
                then coalesce(ranges.doubt, assessed.status)
        end) as doubt,
    {% for bound, delivered in [('', 'loaded'), ('least_', 'most'), ('most_', 'least')] %}
        {{ total_if_whole(
            'case when coalesce(assessed.is_retested, false) then 0'
            ~ ' else coalesce(assessed.under_delivery_kw,'
            ~ ' assessed.committed_kw - ranges.' ~ delivered ~ '_kw) end'
        ) }} as {{ bound }}gap_kw{{ ',' if not loop.last }}
    {% endfor %}
    from assessed
    left join ranges
        on
            assessed.event_id = ranges.event_id
            and assessed.registration_id = ranges.registration_id
            and assessed.location_id = ranges.location_id
    group by all
),

calls as (
    select * from {{ ref('int_doubtful_calls') }}
    where program = 'capacity' and not {{ is_performance_product('product') }}
),

-- A test in doubt may replace any other of its year.
doubted as (
    select
        parts.*,
        coalesce(min(holds.rule), min(calls.rule)) as input_doubt,
        coalesce(bool_or(calls.is_call_doubted), false) as is_call_doubted
    from parts
    left join {{ ref('int_resource_holds') }} as holds
        on
            {{ holds_pool_day('holds', 'parts') }}
            and holds.reaches_tests
            and (parts.is_test or holds.items <> 'tests')
    left join calls
        on
            {{ same_pool('parts', 'calls') }}
            and parts.delivery_year = calls.delivery_year
            and (
                parts.event_id = calls.event_id
                or (parts.is_test and calls.kind in ('test', 'unknown'))
                or (
                    calls.kind <> 'test' and {{ is_doubted_on('calls', 'parts.operating_date') }}
                    and parts.product = calls.product and not parts.is_test
                )
            )
    group by all
),

bounded as (
    select
        *,
        case when input_doubt is null then least_gap_kw end as low_kw,
        case when input_doubt is null then most_gap_kw end as high_kw
    from doubted
),

{% set same_event = 'partition by provider, called_zone, event_id' %}
shared as (
    select
        *,
        min(coalesce(input_doubt, doubt)) over ({{ same_event }}) as net_doubt,
        case
            when not bool_or(gap_kw is null) over ({{ same_event }})
                then {{ share_of_net('gap_kw', same_event) }}
        end as shortfall_kw,
        {{ least_share('low_kw', same_event) }} as least_shortfall_kw,
        {{ most_share('high_kw', same_event) }} as most_shortfall_kw
    from bounded
),

loaded as (
    select
        {{ resource() }},
        event_id,
        min(delivery_year) as delivery_year,
        bool_and(is_test) as is_test,
        min(operating_date) as operating_date,
        min(start_utc) as start_utc,
        bool_or(is_on_peak) as is_on_peak,
        bool_or(is_call_doubted) as is_call_doubted,
        min(net_doubt) as doubt,
        coalesce(min(blocked_by), 'ok') as compliance_status,
        {% for bound in ['', 'least_', 'most_'] %}
        {{ total_if_whole(bound ~ 'shortfall_kw') }} / 1000 as {{ bound }}shortfall_mw,
        {% endfor %}
        {{ total_if_whole('most_shortfall_kw * hour_count') }} / 1000 as most_shortfall_mwh
    from shared
    group by {{ resource() }}, event_id
)

select * from loaded
union all
select
    {{ resource('calls') }},
    calls.event_id,
    min(calls.delivery_year) as delivery_year,
    bool_and(calls.kind = 'test') as is_test,
    min(calls.start_date) as operating_date,
    cast(min(calls.start_date) as timestamp) as start_utc,
    false as is_on_peak,
    true as is_call_doubted,
    min(calls.rule) as doubt,
    min(calls.rule) as compliance_status,
    cast(null as double) as shortfall_mw,
    cast(0 as double) as least_shortfall_mw,
    cast(null as double) as most_shortfall_mw,
    cast(null as double) as most_shortfall_mwh
from calls
anti join loaded on {{ same_resource('calls', 'loaded') }} and calls.event_id = loaded.event_id
group by {{ resource('calls') }}, calls.event_id
