{{ config(materialized='view') }}

-- What each location with capacity was asked for, and did, in an event or a test. Under today's
-- products that is a mean over the intervals that the bill measures, and it is expected to deliver
-- its part of the commitment, at most its nominated value. A call with no such interval is shown
-- on its hours. Under the older products both are those of `compliance_locations`. The target is
-- the load at which it delivers its nominated value.

{% set key = ['event_id', 'registration_id', 'location_id'] %}
{% set is_assessed = "hours.assessment = 'assessed'" %}
{% set is_winter = is_capacity_winter('calls.operating_date') %}

with hours as (
    select
        hours.{{ key | join(', hours.') }},
        {{ exact_sum('hours.dispatched_minutes') }} / 60 as hour_count,
        {{ total_if_whole('hours.delivered_kw') }} as delivered_kwh,
        {% for name in ['load_kw', 'comparison_kw'] %}
        {{ total_if_whole('case when not hours.is_held then hours.' ~ name ~ ' end') }} / count(*)
            as {{ name }},
        {% endfor %}
        {{ total_if_whole('hours.peak_kw') }} / count(*) as peak_kw
    from {{ ref('compliance_hours') }} as hours
    where {{ is_assessed }}
    group by all
),

intervals as (
    select
        intervals.{{ key | join(', intervals.') }},
        intervals.test_id is not null as is_test,
        count(*) as interval_count,
        bool_or(intervals.is_pai) as is_pai,
        min(intervals.pai_doubt) as pai_doubt,
        min(coalesce(
            evidence.doubt, case when intervals.lacks is not null then evidence.awaits end
        )) as held_by,
        {{ exact_mean('intervals.actual_kw - intervals.cut_kw') }} as delivered_kw
    from {{ ref('int_capacity_location_intervals') }} as intervals
    left join {{ ref('int_capacity_evidence') }} as evidence
        on
            intervals.hour_start_utc = evidence.hour_start_utc
            {% for column in key %}
            and intervals.{{ column }} = evidence.{{ column }}
            {% endfor %}
    group by all
),

pools as (
    {{ pool_days('capacity') }}
),

-- An event that is elected as a test is listed twice: as the event, and as the test that is billed.
calls as (
    select
        *,
        kind = 'test' as is_test
    from {{ ref('compliance_locations') }}
    union all
    select
        elected.*,
        true as is_test
    from {{ ref('compliance_locations') }} as elected
    semi join intervals
        on
            intervals.is_test
            {% for column in key %}
            and elected.{{ column }} = intervals.{{ column }}
            {% endfor %}
    where elected.kind <> 'test'
),

sites as (
    select
        calls.*,
        {{ is_performance_product('calls.product') }} as is_by_interval,
        nominations.measurement,
        nominations.loss_factor,
        nominations.sample_weight,
        nominations.nominated_kw as summer_nominated_kw,
        case
            when {{ is_winter }} then nominations.winter_nominated_kw
            else nominations.nominated_kw
        end as nominated_kw
    from calls
    cross join {{ ref('capacity_limits') }} as limits
    left join {{ ref('capacity_nominations') }} as nominations
        on
            calls.registration_id = nominations.registration_id
            and calls.location_id = nominations.location_id
            and calls.delivery_year = nominations.delivery_year
)

{% set drop_kw = 'sites.nominated_kw / sites.sample_weight / sites.loss_factor' %}
select
    {{ test_name('sites.event_id', "sites.is_test and sites.kind <> 'test'") }} as event_id,
    sites.registration_id,
    sites.location_id,
    case when sites.is_test then 'test' else sites.kind end as kind,
    sites.operating_date,
    sites.provider,
    sites.commitment_zone,
    case
        when sites.status = 'not_assessed' then null
        when intervals.event_id is not null then coalesce(intervals.held_by, pools.doubt)
        when sites.delivered_kw is null then nullif(sites.status, 'ok')
    end as held_by,
    case
        when sites.status = 'not_assessed' then false
        when sites.hour_count = 0 then null
        when not sites.is_by_interval then true
        when sites.is_test then coalesce(tests.is_valid, true)
        when intervals.event_id is not null and intervals.pai_doubt is null then true
        when intervals.event_id is not null or pools.call_doubt is not null then null
        when sites.operating_date <= run.as_of_date then false
    end as is_assessed,
    case
        when not sites.is_by_interval then sites.hour_count
        else coalesce(cast(intervals.interval_count as double) / 12, hours.hour_count)
    end as hour_count,
    -- Only a guaranteed drop has a comparison load; `least` passes over its absence.
    case when sites.measurement <> 'dlc' and hours.peak_kw is not null then {{ not_below(
        'least(hours.peak_kw / sites.loss_factor, hours.comparison_kw) - ' ~ drop_kw
    ) }} end as target_load_kw,
    case
        when sites.measurement = 'dlc' or sites.status = 'not_assessed' then 'no_target'
        when sites.measurement = 'gld' and hours.comparison_kw is null then 'adjustment_to_come'
        else 'final'
    end as target_status,
    hours.load_kw,
    sites.nominated_kw,
    case
        when not sites.is_by_interval or sites.hour_count = 0 then sites.committed_kw
        when tests.test_id is null
            then sites.nominated_kw * {{ lesser('pools.committed_share', 1) }}
        when {{ is_settled('tests.least_expected_kw', 'tests.most_expected_kw') }}
            then
                sites.summer_nominated_kw
                * coalesce(tests.expected_kw / nullif(tests.nominated_kw, 0), 0)
    end as expected_kw,
    case
        when sites.hour_count = 0 then null
        when not sites.is_by_interval then sites.delivered_kw
        when pools.call_doubt is not null then null
        when intervals.event_id is null then hours.delivered_kwh / hours.hour_count
        when coalesce(intervals.held_by, pools.doubt) is null then intervals.delivered_kw
    end as delivered_kw,
    case when sites.is_by_interval and not sites.is_test and sites.hour_count > 0
            then sites.nominated_kw * greatest(pools.committed_share - 1, 0)
    end as unregistered_kw
from sites
cross join {{ source('run', 'as_of') }} as run
{% for rows in ['hours', 'intervals'] %}
left join {{ rows }}
    on
        {% for column in key %}
        {{ 'and' if not loop.first }} sites.{{ column }} = {{ rows }}.{{ column }}
        {% endfor %}
        {{ "and intervals.is_test = sites.is_test" if rows == 'intervals' }}
{% endfor %}
left join pools
    on
        sites.provider = pools.provider
        and sites.commitment_zone = pools.zone
        and sites.operating_date = pools.operating_date
left join {{ ref('int_test_positions') }} as tests
    on
        tests.program = 'capacity'
        and sites.is_test
        and sites.event_id = tests.test_id
        and sites.provider = tests.provider
        and sites.commitment_zone = tests.zone
        and sites.registration_id = tests.registration
