-- Test positions are netted by provider and zone, across test and retests, and a net shortfall is
-- shared among the resources that fell short (Manual 18, 8.7). In UCAP it costs W + max(0.2 W, $20)
-- for each day of the resource's year (9.1.6, 9.4.3). Assumed: as one amount, dated on the zone's
-- first test, and a pool's position is divided between its products as its summer commitment is.
-- It is held only if the least and the most that it can be differ.

{% set netted = 'partition by program, provider, whole_zone, delivery_year' %}

with terms as (
    select
        'capacity' as program,
        {{ resource('commitments') }},
        commitments.delivery_year,
        commitments.whole_zone,
        commitments.last_date,
        commitments.summer_ucap_mw as pool_weight,
        commitments.refused_by,
        commitments.day_count,
        commitments.ucap_factor,
        commitments.weighted_usd_per_mw_day,
        coalesce(commitments.committed_ucap_mw > 0, true) as is_committed,
        {{ deficiency_rate('commitments.weighted_usd_per_mw_day') }} as rate_usd_per_mw_day
    from {{ ref('int_capacity_commitments') }} as commitments
    cross join {{ ref('capacity_limits') }} as limits
    where {{ is_performance_product('commitments.product') }}
    union all
    select
        'prd' as program,
        provider,
        zone,
        'prd' as product,
        delivery_year,
        whole_zone,
        {{ day_of_delivery_year('delivery_year', 5, 31, -1) }} as last_date,
        1 as pool_weight,
        cast(null as string) as refused_by,
        {{ days_between(
            day_of_delivery_year('delivery_year', 6, 1),
            day_of_delivery_year('delivery_year', 6, 1, -1)
        ) }} as day_count,
        max(forecast_pool_requirement) as ucap_factor,
        cast(null as double) as weighted_usd_per_mw_day,
        max(committed_mw) > 0 as is_committed,
        {{ exact_sum('penalty_usd_per_mw_day / forecast_pool_requirement * committed_mw') }}
        / nullif({{ exact_sum('committed_mw') }}, 0) as rate_usd_per_mw_day
    from {{ ref('int_prd_days') }}
    group by provider, zone, delivery_year, whole_zone
),

pools as (
    select
        program,
        provider,
        zone,
        delivery_year,
        min(whole_zone) as whole_zone,
        bool_and(is_waived) as is_waived,
        bool_or(is_awaited) as is_awaited,
        min(case
            when not {{ is_settled('least_position_kw', 'most_position_kw') }} then held_by
        end) as doubt,
        min(case when not is_waived then lacks end) as lacks,
        coalesce({{ exact_sum('case when not is_waived then position_kw end') }}, 0) / 1000
            as position_mw,
        {{ total_if_whole('least_position_kw') }} / 1000 as least_position_mw,
        {{ total_if_whole('most_position_kw') }} / 1000 as most_position_mw
    from {{ ref('int_test_results') }}
    group by program, provider, zone, delivery_year
    union all
    -- A pool whose only sites are in doubt has no results, and may have failed by any amount.
    select
        terms.program,
        terms.provider,
        terms.zone,
        terms.delivery_year,
        min(terms.whole_zone) as whole_zone,
        false as is_waived,
        false as is_awaited,
        min(calls.rule) as doubt,
        cast(null as string) as lacks,
        0 as position_mw,
        cast(null as double) as least_position_mw,
        cast(null as double) as most_position_mw
    from terms
    inner join {{ ref('int_doubtful_calls') }} as calls
        on {{ same_pool('terms', 'calls') }} and terms.delivery_year = calls.delivery_year
    anti join {{ ref('int_test_results') }} as results
        on {{ same_pool('terms', 'results') }} and terms.delivery_year = results.delivery_year
    where calls.kind = 'test' and not calls.is_call_doubted
    group by terms.program, terms.provider, terms.zone, terms.delivery_year
),

-- The amount is named for the zone's first test: failing that, for what is no test or is in doubt.
occasions as (
    select
        program,
        provider,
        zone,
        delivery_year,
        case when is_valid then 1 else 2 end as priority,
        operating_date,
        start_utc,
        {{ test_name('test_id', 'is_elected') }} as test_id
    from {{ ref('int_tests') }}
    union distinct
    select
        program,
        provider,
        zone,
        delivery_year,
        3 as priority,
        start_date as operating_date,
        cast(start_date as timestamp) as start_utc,
        event_id as test_id
    from {{ ref('int_doubtful_calls') }}
    where kind = 'test'
),

first_occasions as (
    select
        occasions.*,
        pools.whole_zone
    from occasions
    inner join pools
        on {{ same_pool('occasions', 'pools') }} and occasions.delivery_year = pools.delivery_year
    qualify row_number() over (
            partition by pools.program, pools.provider, pools.whole_zone, pools.delivery_year
            order by occasions.priority, occasions.start_utc, occasions.test_id
        ) = 1
),

{% set same_pool_year = 'partition by pools.program, pools.provider, pools.zone,'
    ~ ' pools.delivery_year' %}
resources as (
    select
        pools.*,
        terms.product,
        terms.last_date,
        terms.day_count,
        terms.ucap_factor,
        terms.weighted_usd_per_mw_day,
        terms.rate_usd_per_mw_day,
        terms.refused_by,
        coalesce(terms.is_committed, false) as is_committed,
        {{ pool_share('terms.pool_weight', same_pool_year) }} as pool_share
    from pools
    left join terms
        on {{ same_pool('pools', 'terms') }} and pools.delivery_year = terms.delivery_year
),

positions as (
    select
        *,
        pool_share * position_mw as own_mw,
        pool_share * least_position_mw as least_own_mw,
        case
            when is_committed then pool_share * most_position_mw
            else least(most_position_mw, 0)
        end as most_own_mw
    from resources
),

shared as (
    select
        *,
        coalesce(doubt, min(doubt) over ({{ netted }})) as net_doubt,
        bool_or(is_awaited) over ({{ netted }}) as is_net_awaited,
        cast(sum(cast(own_mw as decimal(32, 12))) over ({{ netted }}) as double) as net_position_mw,
        {{ share_of_net('own_mw', netted) }} as loaded_mw,
        {{ least_share('least_own_mw', netted) }} as least_mw,
        {{ most_share('most_own_mw', netted) }} as most_mw
    from positions
),

-- What holds a commitment on any day leaves its summer mean, its price or its factor in doubt.
rated as (
    select
        shared.program,
        {{ resource('shared') }},
        shared.delivery_year,
        min(holds.rule) as rule
    from shared
    inner join {{ ref('int_resource_holds') }} as holds
        on
            shared.program = holds.program
            and coalesce(holds.provider, shared.provider) = shared.provider
            and coalesce(holds.zone, shared.zone) = shared.zone
            and shared.last_date >= holds.start_date
            and holds.end_date >= {{ day_of_delivery_year('shared.delivery_year', 6, 1) }}
    where holds.items = 'all' and coalesce(shared.most_mw > 0, true)
    group by all
),

judged as (
    select
        shared.*,
        occasions.test_id,
        occasions.operating_date,
        run.as_of_date > shared.last_date as is_year_over,
        case
            when not {{ is_settled('shared.least_mw', 'shared.most_mw') }}
                then coalesce(shared.net_doubt, 'missing_parameters')
            when shared.most_mw = 0 then null
            when rated.rule is not null then rated.rule
            when shared.ucap_factor * shared.rate_usd_per_mw_day is null
                then coalesce(shared.refused_by, 'missing_parameters')
        end as held_by
    from shared
    cross join {{ source('run', 'as_of') }} as run
    left join rated
        on {{ same_resource('shared', 'rated') }} and shared.delivery_year = rated.delivery_year
    left join first_occasions as occasions
        on
            shared.program = occasions.program
            and shared.provider = occasions.provider
            and shared.whole_zone = occasions.whole_zone
            and shared.delivery_year = occasions.delivery_year
    where shared.product is not null
)

{% set shortfall = 'case when held_by is null then most_mw end' %}
select
    program,
    {{ resource() }},
    whole_zone,
    delivery_year,
    coalesce(test_id, {{ joined(["'no test in '", 'delivery_year']) }}) as test_id,
    coalesce(operating_date, last_date) as operating_date,
    is_waived,
    held_by,
    lacks,
    cast(day_count as int) as day_count,
    weighted_usd_per_mw_day,
    ucap_factor,
    case when doubt is null then own_mw end as position_mw,
    case when net_doubt is null then net_position_mw end as net_position_mw,
    {{ shortfall }} as shortfall_mw,
    {{ shortfall }} * ucap_factor as shortfall_ucap_mw,
    rate_usd_per_mw_day,
    {{ charge_for_test(shortfall) }} as charge_usd,
    {{ charge_for_test(
        'case when held_by is null then most_mw'
        ~ ' when not is_net_awaited and test_id is not null then loaded_mw end'
    ) }} as provisional_usd
from judged
where test_id is not null or (held_by is not null and is_year_over)
