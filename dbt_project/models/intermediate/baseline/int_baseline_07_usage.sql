{{ by_day('work_date', around={'meter_hours': 'int_baseline_reach'}) }}

-- Step 7. A day's usage is its mean load over the event's hours of the clock, each taken once: the
-- manual's "event period usage" (Manual 11, 10.4.2, note 7). The most recent candidates are read
-- first. The rest of the window, curtailment days too, is read only where those are too few or one
-- is of low usage.

{% set usage_kwh = comparable(sum_kwh(load_kwh('meter.kwh')) ~ ' / max(hours.hour_count)') %}

with requests as (
    select * from {{ ref('int_baseline_requests') }}
    where form in ('recent_days', 'daily_minimum')
),

event_hours as (
    select
        hour_group_id,
        hour_ending,
        count(*) over (partition by hour_group_id) as hour_count
    from {{ ref('int_baseline_event_hours') }}
    group by hour_group_id, hour_ending
),

clock_hours as (
    select
        event_hours.*,
        members.location_id
    from event_hours
    inner join {{ ref('int_baseline_hour_groups') }} as hour_groups
        on event_hours.hour_group_id = hour_groups.hour_group_id
    inner join {{ ref('int_baseline_01_locations') }} as members
        on hour_groups.subject_id = members.subject_id
),

recent as (
    {{ with_usage(ref('int_baseline_recent_days'), ref('meter_hours'), usage_kwh) }}
),

looking_further as (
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
    {{ readings_of('looking_further') }}
),

older_days as (
    select * from {{ ref('int_baseline_06_candidates') }}
    where
        request_id in (select looking_further.request_id from looking_further)
        and (recency > basis_days or exclusion = 'curtailment_day')
)

select * from recent
union all
{{ with_usage('older_days', 'older_readings', usage_kwh) }}
