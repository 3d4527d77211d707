{{ config(materialized='view') }}

-- What each PRD location was asked for, and did, in an event or a test that measured it. From
-- 2022/2023 that is as for capacity. Before, it is expected to deliver its nominal value, and falls
-- short by its load over its MESL in the hour that decides the call.

with pools as (
    {{ pool_days('prd') }}
),

events as (
    select
        intervals.event_id,
        intervals.provider,
        intervals.zone,
        intervals.location_id,
        min(intervals.operating_date) as operating_date,
        min(coalesce(intervals.held_by, intervals.doubt, intervals.reach_doubt, pools.doubt))
            as held_by,
        case when bool_or(intervals.is_sure) then true end as is_assessed,
        cast(count(*) as double) / 12 as hour_count,
        {{ total_if_whole('case when intervals.doubt is null then intervals.load_kw end') }}
        / count(*) as load_with_losses_kw,
        {{ exact_mean('intervals.actual_kw') }} as delivered_kw,
        max(pools.committed_share) as committed_share
    from {{ ref('int_prd_measured_intervals') }} as intervals
    left join pools
        on
            intervals.provider = pools.provider
            and intervals.zone = pools.zone
            and intervals.operating_date = pools.operating_date
    group by intervals.event_id, intervals.provider, intervals.zone, intervals.location_id
),

older_calls as (
    select
        hours.kind,
        hours.call_id,
        hours.provider,
        hours.location_id,
        min(hours.operating_date) as operating_date,
        min(coalesce(hours.blocked_by, case when calls.shortfall_mw is null then calls.status end))
            as held_by,
        count(decided.location_id) > 0 as is_assessed,
        1000 * max(case when decided.location_id is not null then hours.load_mw end) as load_kw,
        1000 * max(decided.shortfall_mw) as under_delivery_kw
    from {{ ref('int_prd_call_hours') }} as hours
    inner join {{ ref('int_prd_shortfalls') }} as calls
        on
            hours.kind = calls.kind
            and hours.call_id = calls.call_id
            and hours.provider = calls.provider
            and hours.zone = calls.zone
    left join {{ ref('int_prd_call_locations') }} as decided
        on
            hours.kind = decided.kind
            and hours.call_id = decided.call_id
            and hours.provider = decided.provider
            and hours.location_id = decided.location_id
            and hours.hour_start_utc = calls.hour_start_utc
            and decided.is_deciding_hour
    where hours.location_id is not null
    group by hours.kind, hours.call_id, hours.provider, hours.location_id
),

{% set no_kw = 'cast(null as double)' %}
united as (
    select
        'max_emergency' as kind,
        events.event_id,
        events.provider,
        events.location_id,
        events.operating_date,
        events.held_by,
        events.is_assessed,
        events.hour_count,
        spans.mesl_kw as target_load_kw,
        'final' as target_status,
        events.load_with_losses_kw / spans.loss_factor as load_kw,
        spans.nominal_kw,
        spans.nominal_kw * {{ lesser('events.committed_share', 1) }} as expected_kw,
        events.delivered_kw,
        spans.nominal_kw * greatest(events.committed_share - 1, 0) as unregistered_kw,
        spans.zone as commitment_zone
    from events
    inner join {{ ref('int_prd_registration_spans') }} as spans
        on
            events.provider = spans.provider
            and {{ location_on('spans', 'events.location_id', 'events.operating_date') }}
    union all
    select
        'prd_test' as kind,
        tests.test_id as event_id,
        tests.provider,
        spans.location_id,
        tests.operating_date,
        tests.doubt as held_by,
        tests.is_valid as is_assessed,
        {{ no_kw }} as hour_count,
        spans.mesl_kw as target_load_kw,
        'final' as target_status,
        {{ no_kw }} as load_kw,
        spans.nominal_kw,
        case
            when {{ is_settled('tests.least_expected_kw', 'tests.most_expected_kw') }}
                then tests.expected_kw
        end as expected_kw,
        tests.delivered_kw,
        {{ no_kw }} as unregistered_kw,
        spans.zone as commitment_zone
    from {{ ref('int_test_positions') }} as tests
    inner join {{ ref('int_prd_registration_spans') }} as spans
        on
            tests.provider = spans.provider
            and {{ location_on('spans', 'tests.registration', 'tests.operating_date') }}
    where tests.program = 'prd'
    union all
    select
        case when calls.kind = 'test' then 'prd_test' else 'max_emergency' end as kind,
        calls.call_id as event_id,
        calls.provider,
        calls.location_id,
        calls.operating_date,
        calls.held_by,
        case when calls.held_by is null then calls.is_assessed end as is_assessed,
        case when calls.is_assessed then 1 end as hour_count,
        coalesce(calls.load_kw - calls.under_delivery_kw, spans.mesl_kw) as target_load_kw,
        case
            when calls.kind = 'event' and calls.held_by is not null then 'adjustment_to_come'
            else 'final'
        end as target_status,
        calls.load_kw,
        spans.nominal_kw,
        spans.nominal_kw as expected_kw,
        spans.nominal_kw - calls.under_delivery_kw as delivered_kw,
        {{ no_kw }} as unregistered_kw,
        spans.zone as commitment_zone
    from older_calls as calls
    inner join {{ ref('int_prd_registration_spans') }} as spans
        on
            calls.provider = spans.provider
            and {{ location_on('spans', 'calls.location_id', 'calls.operating_date') }}
)

-- Two registrations of a location that overlap are held, and shown as one.
select * from united
qualify row_number() over (
        partition by event_id, provider, location_id
        order by nominal_kw desc nulls last, target_load_kw asc nulls last, commitment_zone asc
    ) = 1
