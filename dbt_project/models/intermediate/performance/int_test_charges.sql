-- Test positions are netted by provider and zone, across test and retests, and a net shortfall is
-- shared among the resources that fell short (Manual 18, 8.7). In UCAP it costs W + max(0.2 W, $20)
-- for each day of the resource's year (9.1.6, 9.4.3). Assumed: as one amount, dated on the zone's
-- first test. A finished year in which a registration has neither a result nor a waiver is held.

{% set netted = 'partition by program, provider, whole_zone, delivery_year' %}

with terms as (
    select
        {{ resource('commitments') }},
        commitments.delivery_year,
        commitments.whole_zone,
        commitments.last_date,
        commitments.day_count,
        commitments.ucap_factor,
        commitments.weighted_usd_per_mw_day,
        coalesce(commitments.committed_ucap_mw > 0, true) as is_committed,
        {{ deficiency_rate('commitments.weighted_usd_per_mw_day') }} as rate_usd_per_mw_day
    from {{ ref('int_capacity_commitments') }} as commitments
    cross join {{ ref('capacity_limits') }} as limits
    union all
    select
        provider,
        zone,
        'prd' as product,
        delivery_year,
        whole_zone,
        {{ day_of_delivery_year('delivery_year', 5, 31, -1) }} as last_date,
        {{ days_between(
            day_of_delivery_year('delivery_year', 6, 1), day_of_delivery_year('delivery_year', 6, 1, -1)
        ) }} as day_count,
        max(forecast_pool_requirement) as ucap_factor,
        cast(null as double) as weighted_usd_per_mw_day,
        max(committed_mw) > 0 as is_committed,
        {{ exact_sum('penalty_usd_per_mw_day / forecast_pool_requirement * committed_mw') }}
        / nullif({{ exact_sum('committed_mw') }}, 0) as rate_usd_per_mw_day
    from {{ ref('int_prd_days') }}
    group by provider, zone, delivery_year, whole_zone
),

resources as (
    select
        results.program,
        {{ resource('terms') }},
        terms.delivery_year,
        terms.whole_zone,
        terms.last_date,
        terms.day_count,
        terms.ucap_factor,
        terms.weighted_usd_per_mw_day,
        terms.rate_usd_per_mw_day,
        min(results.first_date) as first_date,
        min({{ joined(['results.first_date', 'results.first_test']) }}) as dated_test,
        bool_and(results.is_waived) as is_waived,
        min(case
            when results.is_waived then null
            when results.first_test is not null then results.held_by
            when terms.is_committed and run.as_of_date > terms.last_date then 'missing_test'
        end) as held_by,
        min(case when not results.is_waived then results.lacks end) as lacks,
        coalesce({{ exact_sum('case when not results.is_waived then results.position_kw end') }}, 0)
        / 1000 as position_mw
    from {{ ref('int_test_results') }} as results
    inner join terms
        on {{ same_resource('results', 'terms') }} and results.delivery_year = terms.delivery_year
    cross join {{ source('run', 'as_of') }} as run
    group by all
),

shared as (
    select
        *,
        min(first_date) over ({{ netted }}) as zone_date,
        substring(min(dated_test) over ({{ netted }}), 11) as zone_test,
        min(held_by) over ({{ netted }}) as net_held_by,
        cast(sum(cast(position_mw as decimal(32, 12))) over ({{ netted }}) as double)
            as net_position_mw,
        case
            when min(held_by) over ({{ netted }}) is null
                then {{ share_of_net('position_mw', netted) }}
        end as shortfall_mw
    from resources
)

select
    program,
    {{ resource() }},
    delivery_year,
    coalesce(zone_test, {{ joined(["'no test in '", 'delivery_year']) }}) as test_id,
    coalesce(zone_date, last_date) as operating_date,
    is_waived,
    coalesce(net_held_by, case
        when shortfall_mw > 0 and ucap_factor * rate_usd_per_mw_day is null
            then 'missing_parameters'
    end) as held_by,
    lacks,
    cast(day_count as int) as day_count,
    weighted_usd_per_mw_day,
    ucap_factor,
    case when net_held_by is null then position_mw end as position_mw,
    case when net_held_by is null then net_position_mw end as net_position_mw,
    shortfall_mw,
    shortfall_mw * ucap_factor as shortfall_ucap_mw,
    rate_usd_per_mw_day,
    {{ charge_for_test('shortfall_mw') }} as charge_usd
from shared
where first_date is not null or held_by is not null
