-- Which five-minute intervals were Performance Assessment Intervals (PAIs), and where (Manual 18,
-- 8.4A). One is a PAI if the feed or an event says so. `doubt` marks those that may have been: the
-- intervals of an event that does not say, on a day for which the feed has no row, and the whole
-- day of a refused row. A place is what a location is assessed by: its zone, its sub-zone, and
-- whether it lies in the reserve sub-zone.

with loaded as (
    {{ current_rows('assessment_intervals', ['start_utc', 'zone']) }}
),

places as (
    select
        zone as whole_zone,
        coalesce(sub_zone, zone) as sub_zone,
        {{ is_in_reserve_sub_zone('reserve_area') }} as is_in_reserve_sub_zone
    from {{ ref('stg_location_periods') }}
    union distinct
    select
        whole_zone,
        zone as sub_zone,
        false as is_in_reserve_sub_zone
    from {{ ref('int_capacity_commitments') }}
),

named as (
    select
        *,
        coalesce({{ zone_name('zone') }}, 'RTO') as area
    from loaded
),

areas as (
    select zone as area from {{ ref('zone_ldas') }}
    union distinct
    select sub_zone as area from places
),

-- A row for a zone that does not exist may be meant for any.
posted as (
    select
        named.start_utc,
        coalesce(named.end_utc, {{ add_minutes('named.start_utc', 5) }}) as end_utc,
        coalesce(areas.area, 'RTO') as area,
        named.pai_description,
        named.bonus_rate,
        coalesce(named.refused_by, case when areas.area is null then 'capacity_name_unknown' end)
            as refused_by
    from named
    left join areas on named.area = areas.area
),

known_days as (
    select distinct days.operating_date
    from posted
    inner join {{ ref('int_calendar_days') }} as days
        on posted.start_utc < days.end_utc and posted.end_utc > days.start_utc
    where posted.refused_by is null
),

events as (
    select * from {{ ref('stg_events') }}
    where coalesce(kind, '') <> 'test'
),

spans as (
    select
        'feed' as origin,
        cast(null as string) as event_id,
        area,
        coalesce(pai_description = 'pai_in_active_subzone', false) as is_reserve_sub_zone_only,
        start_utc,
        end_utc,
        bonus_rate,
        cast(null as string) as doubt
    from posted
    where refused_by is null and coalesce(pai_description, '') <> 'no_pai'
    union all
    select
        'event' as origin,
        event_id,
        zone as area,
        false as is_reserve_sub_zone_only,
        start_utc,
        end_utc,
        cast(null as double) as bonus_rate,
        case when is_assessed is null then 'missing_assessment_intervals' end as doubt
    from events
    where refused_by is null and coalesce(is_assessed, true)
    {% for origin, rows, event_id, area in [
        ('feed', 'posted', 'null', 'area'), ('refused_event', 'events', 'events.event_id', 'zone')
    ] %}
    union all
    select
        '{{ origin }}' as origin,
        cast({{ event_id }} as string) as event_id,
        {{ rows }}.{{ area }} as area,
        false as is_reserve_sub_zone_only,
        days.start_utc,
        days.end_utc,
        cast(null as double) as bonus_rate,
        {{ rows }}.refused_by as doubt
    from {{ rows }}
    inner join {{ ref('int_calendar_days') }} as days
        on
            coalesce({{ rows }}.start_utc, {{ rows }}.end_utc) >= days.start_utc
            and coalesce({{ rows }}.start_utc, {{ rows }}.end_utc) < days.end_utc
    where {{ rows }}.refused_by is not null
    {% endfor %}
),

numbered as (
    select
        *,
        {{ each_integer(
            'cast(ceil(' ~ minutes_between(hour_of('start_utc'), 'start_utc') ~ ' / 5) as int)',
            'cast(floor(' ~ minutes_between(hour_of('start_utc'), 'end_utc') ~ ' / 5) as int) - 1'
        ) }} as number
    from spans
),

intervals as (
    select
        *,
        {{ add_minutes(hour_of('start_utc'), '5 * number') }} as interval_start_utc
    from numbered
),

placed as (
    select
        places.whole_zone,
        places.sub_zone,
        places.is_in_reserve_sub_zone,
        intervals.interval_start_utc,
        hours.hour_start_utc,
        hours.operating_date,
        bool_or(intervals.doubt is null) as is_pai,
        min(case when intervals.origin = 'feed' then intervals.doubt end) as feed_doubt,
        min(case when intervals.origin = 'event' then intervals.doubt end) as event_doubt,
        min(intervals.doubt) as any_doubt,
        min(intervals.event_id) as event_id,
        max(intervals.bonus_rate) as bonus_usd_per_mwh
    from intervals
    inner join {{ ref('int_calendar_hours') }} as hours
        on {{ hour_of('intervals.interval_start_utc') }} = hours.hour_start_utc
    inner join places
        on
            intervals.area in ('RTO', places.whole_zone, places.sub_zone)
            and (places.is_in_reserve_sub_zone or not intervals.is_reserve_sub_zone_only)
    left join known_days on hours.operating_date = known_days.operating_date
    cross join {{ source('run', 'as_of') }} as run
    where
        hours.operating_date <= run.as_of_date
        and (
            known_days.operating_date is null
            or coalesce(intervals.doubt, '') <> 'missing_assessment_intervals'
        )
    group by all
)

select
    whole_zone,
    sub_zone,
    is_in_reserve_sub_zone,
    interval_start_utc,
    hour_start_utc,
    operating_date,
    is_pai,
    {% for name in ['feed_doubt', 'event_doubt', 'any_doubt'] %}
    case when not is_pai then {{ name }} end as {{ name }},
    {% endfor %}
    event_id,
    bonus_usd_per_mwh
from placed
