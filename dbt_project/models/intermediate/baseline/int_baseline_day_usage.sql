-- A day's usage is its mean load over the event's hours of the clock, each taken once. Most
-- requests need it only for their most recent candidates. The rest of the window, curtailment
-- days too, is read only where those are too few or one is of low usage.

with requests as (
    select * from {{ ref('int_baseline_requests') }}
    where form in ('recent_days', 'daily_minimum')
),

event_hours as (
    select
        pattern_id,
        hour_ending,
        count(*) over (partition by pattern_id) as hour_count
    from {{ ref('int_baseline_slots') }}
    where role = 'event'
    group by pattern_id, hour_ending
),

clock_hours as (
    select
        event_hours.*,
        members.location_id
    from event_hours
    inner join {{ ref('int_baseline_patterns') }} as patterns
        on event_hours.pattern_id = patterns.pattern_id
    inner join {{ ref('int_baseline_subject_locations') }} as members
        on patterns.subject_id = members.subject_id
),

recent as (
    {{ with_usage(ref('int_baseline_recent_days'), ref('meter_hours')) }}
),

unsettled as (
    select
        requests.request_id,
        requests.subject_id
    from requests
    left join recent on requests.request_id = recent.request_id
    group by requests.request_id, requests.subject_id
    having
        count(recent.request_id) < max(requests.basis_days)
        or min(recent.usage_kwh)
        < {{ comparable('max(requests.low_usage_threshold) * ' ~ exact_mean('recent.usage_kwh')) }}
),

older_readings as (
    {{ readings_of('unsettled') }}
),

older_days as (
    select * from {{ ref('int_baseline_candidates') }}
    where
        request_id in (select unsettled.request_id from unsettled)
        and (recency > basis_days or exclusion = 'curtailment_day')
)

select * from recent
union all
{{ with_usage('older_days', 'older_readings') }}
