-- An event's rows for a zone are one, from the first start to the last end. A PRD test is named by
-- its start, as in `amounts`, and an event that is elected as a test has a row as that test too.

with prd_tests as (
    {{ current_rows('prd_tests', ['provider', 'zone', 'start_utc']) }}
),

listed as (
    select
        event_id,
        kind,
        zone,
        start_utc,
        end_utc,
        is_assessed,
        refused_by
    from {{ ref('stg_events') }}
    union all
    select
        {{ test_name('event_id', 'true') }} as event_id,
        'test' as kind,
        zone,
        start_utc,
        end_utc,
        is_assessed,
        refused_by
    from {{ ref('stg_events') }}
    where is_elected_test and kind <> 'test' and event_id is not null
    union all
    select
        cast(start_utc as string) as event_id,
        'prd_test' as kind,
        {{ zone_name('zone') }} as zone,
        start_utc,
        end_utc,
        cast(null as boolean) as is_assessed,
        refused_by
    from prd_tests
),

events as (
    select
        event_id,
        zone,
        min(kind) as kind,
        min(start_utc) as start_utc,
        max(end_utc) as end_utc,
        bool_or(is_assessed) as is_said_assessed,
        min(refused_by) as refused_by
    from listed
    where event_id is not null and zone is not null
    group by event_id, zone
),

assessed as (
    select
        events.event_id,
        events.zone,
        bool_or(intervals.is_pai) as has_pai
    from events
    inner join {{ ref('int_assessment_intervals') }} as intervals
        on
            events.zone in (intervals.whole_zone, intervals.sub_zone)
            and events.start_utc <= intervals.interval_start_utc
            and events.end_utc > intervals.interval_start_utc
    group by events.event_id, events.zone
),

-- Days whose PAIs may be other than those loaded, as where a file of them was refused.
doubts as (
    select
        zone,
        start_date,
        end_date
    from {{ ref('int_doubts') }}
    where feed = 'assessment_intervals'
),

placed as (
    select
        events.*,
        {{ whole_zone('events.zone') }} as whole_zone
    from events
),

doubted as (
    select distinct
        placed.event_id,
        placed.zone
    from placed
    inner join {{ ref('int_calendar_hours') }} as hours
        on {{ hour_of('placed.start_utc') }} = hours.hour_start_utc
    inner join doubts
        on
            coalesce(doubts.zone, placed.zone) in (placed.zone, placed.whole_zone)
            and {{ is_doubted_on('doubts', 'hours.operating_date') }}
)

select
    events.event_id,
    events.zone,
    events.kind,
    hours.operating_date,
    events.start_utc,
    events.end_utc,
    case
        when events.refused_by is null
            then cast({{ minutes_between('events.start_utc', 'events.end_utc') }} as int)
    end as duration_minutes,
    case
        when events.kind in ('test', 'prd_test') then false
        when events.refused_by is not null or doubted.event_id is not null then null
        when assessed.event_id is null and hours.operating_date <= run.as_of_date
            then coalesce(events.is_said_assessed, false)
        when assessed.event_id is null then events.is_said_assessed
        when assessed.has_pai then coalesce(events.is_said_assessed, true)
    end as is_assessed,
    events.refused_by
from events
cross join {{ source('run', 'as_of') }} as run
left join {{ ref('int_calendar_hours') }} as hours
    on {{ hour_of('events.start_utc') }} = hours.hour_start_utc
left join assessed on events.event_id = assessed.event_id and events.zone = assessed.zone
left join doubted on events.event_id = doubted.event_id and events.zone = doubted.zone
