-- A registration's position in each of its tests: what was expected, less what it delivered. For
-- capacity that is the lesser of its summer nominated value and its share, by that value, of its
-- pool's mean commitment from June to September (Manual 18, 8.7). For PRD it is on nominal value
-- and that day's commitment (3A.6.3A). The bounds take evidence that is awaited or in doubt at zero
-- and at its cap; a null bound is none. Doubt about the UCAP factor leaves deliveries sure.

with tests as (
    select * from {{ ref('int_tests') }}
),

capacity_days as (
    select distinct
        provider,
        zone,
        delivery_year,
        operating_date
    from tests
    where program = 'capacity'
),

in_force as (
    select
        days.provider,
        days.zone,
        days.operating_date,
        {{ sum_kwh('sites.nominated_kw') }} as nominated_kw
    from capacity_days as days
    inner join {{ ref('int_performance_sites') }} as sites
        on
            days.provider = sites.provider
            and days.zone = sites.zone
            and days.operating_date between sites.start_date and sites.end_date
    group by days.provider, days.zone, days.operating_date
),

pools as (
    select
        'capacity' as program,
        days.provider,
        days.zone,
        days.operating_date,
        1000 * {{ total_if_whole('case when commitments.provider is null'
            ~ ' or commitments.summer_ucap_mw = 0 then 0'
            ~ ' else commitments.summer_ucap_mw / commitments.ucap_factor end') }}
        / nullif(max(in_force.nominated_kw), 0) as committed_share,
        coalesce(
            min(commitments.refused_by),
            min(registered.summer_doubt),
            min(case when commitments.summer_ucap_mw > 0 and commitments.ucap_factor is null
                    then 'missing_parameters'
            end)
        ) as held_by
    from capacity_days as days
    left join {{ ref('int_capacity_commitments') }} as commitments
        on
            days.provider = commitments.provider
            and days.zone = commitments.zone
            and days.delivery_year = commitments.delivery_year
            and {{ is_performance_product('commitments.product') }}
    left join {{ ref('int_capacity_registered_days') }} as registered
        on
            {{ same_resource('commitments', 'registered') }}
            and days.operating_date = registered.operating_date
    left join in_force
        on
            days.provider = in_force.provider
            and days.zone = in_force.zone
            and days.operating_date = in_force.operating_date
    group by days.provider, days.zone, days.operating_date
    union all
    select
        program,
        provider,
        zone,
        operating_date,
        1000 * committed_mw / nullif(in_force_kw, 0) as committed_share,
        held_by
    from {{ ref('int_performance_terms') }}
    where program = 'prd'
),

prd_tests as (
    select * from {{ ref('int_prd_registration_tests') }}
),

prd_evidence as (
    {{ prd_evidence('prd_tests', 'cast(wanted.start_utc as string)', 'true') }}
),

deliveries as (
    select
        program,
        provider,
        zone,
        registration_id as registration,
        test_id,
        min(lacks) as lacks,
        min(awaits) as awaits,
        coalesce(min(reach_doubt), min(doubt)) as doubt,
        case when min(reach_doubt) is null then {{ exact_mean('least_kw') }} else 0 end as least_kw,
        case when min(reach_doubt) is null then {{ total_if_whole('most_kw') }} / count(*) end
            as most_kw
    from {{ ref('int_capacity_measured_intervals') }}
    where test_id is not null
    group by program, provider, zone, registration_id, test_id
    union all
    {% set awaits = 'coalesce(tests.blocked_by,'
        ~ ' case when not evidence.is_overdue then tests.lacks end)' %}
    select
        'prd' as program,
        tests.provider,
        tests.zone,
        tests.location_id as registration,
        cast(tests.start_utc as string) as test_id,
        tests.lacks,
        {{ awaits }} as awaits,
        coalesce(evidence.doubt, {{ awaits }}) as doubt,
        case
            when coalesce(tests.blocked_by, evidence.doubt) is null then tests.delivered_kw
            else 0
        end as least_kw,
        case
            when tests.blocked_by is not null then null
            when evidence.doubt is not null then tests.cap_kw
            when evidence.is_overdue then tests.delivered_kw
            else tests.most_kw
        end as most_kw
    from prd_tests as tests
    inner join prd_evidence as evidence
        on
            tests.location_id = evidence.location_id
            and tests.operating_date = evidence.operating_date
),

doubts as (
    select
        tests.program,
        tests.provider,
        tests.zone,
        tests.registration,
        tests.test_id,
        min(holds.rule) as input_doubt,
        coalesce(bool_or(holds.is_of_factor), false) as is_factor_doubted,
        coalesce(bool_and(holds.is_of_factor), true) as is_delivery_sound,
        min(retests.rule) as retest_doubt
    from tests
    left join {{ ref('int_resource_holds') }} as holds
        on {{ holds_pool_day('holds', 'tests') }} and holds.reaches_tests
    left join {{ ref('int_doubts') }} as retests
        on
            tests.registration = retests.held_id
            and tests.operating_date = retests.start_date
            and not tests.is_retest_allowed
            and retests.rule in ('retest_outside_limits', 'prd_retest_outside_limits')
    group by all
)

{% set expected = 'tests.nominated_kw * least(pools.committed_share, 1)' %}
select
    tests.*,
    deliveries.lacks,
    doubts.retest_doubt,
    coalesce(pools.held_by, doubts.input_doubt, deliveries.doubt) as doubt,
    coalesce(pools.held_by, deliveries.awaits) is not null as is_awaited,
    {{ expected }} as expected_kw,
    case when coalesce(pools.held_by, doubts.input_doubt) is null then {{ expected }} else 0 end
        as least_expected_kw,
    case
        when not doubts.is_delivery_sound then null
        when pools.held_by is not null then tests.nominated_kw
        else
            tests.nominated_kw
            * least(pools.committed_share / {{ least_factor_share('doubts') }}, 1)
    end as most_expected_kw,
    case when doubts.is_delivery_sound then deliveries.least_kw else 0 end as least_kw,
    case when doubts.input_doubt is null then deliveries.most_kw end as most_kw
from tests
cross join {{ ref('capacity_limits') }} as limits
left join pools on {{ same_pool('tests', 'pools') }} and tests.operating_date = pools.operating_date
{% for rows in ['deliveries', 'doubts'] %}
left join {{ rows }}
    on
        {{ same_pool('tests', rows) }}
        and tests.registration = {{ rows }}.registration
        and tests.test_id = {{ rows }}.test_id
{% endfor %}
