-- Which five-minute intervals were Performance Assessment Intervals (PAIs), and where (Manual 18,
-- 8.4A). A row of Data Miner's makes only its own interval known, a row with a start and an end its
-- whole day, and an event's `is_assessed` all of its intervals. `pai_doubt` marks an interval that
-- may have been one: it is not known, or those disagree, or a row of its day was refused, or only
-- the reserve sub-zone was assessed and the location does not say where it lies.
-- A place is what a location is assessed by: its zone, its sub-zone and its reserve area.

with loaded as (
    {{ current_rows('assessment_intervals', ['start_utc', 'zone']) }}
),

places as (
    {% for rows, zone, sub_zone, area in [
        ('int_registration_locations', 'zone', 'sub_zone', 'reserve_area'),
        ('int_prd_registration_spans', 'whole_zone', 'sub_zone', 'reserve_area'),
        ('int_capacity_commitments', 'whole_zone', 'zone', 'cast(null as string)'),
    ] %}
    {{ 'union distinct' if not loop.first }}
    select
        {{ zone }}{{ ' as whole_zone' if loop.first }},
        coalesce({{ sub_zone }}, {{ zone }}) as sub_zone,
        {{ reserve_place(area) }} as reserve_place
    from {{ ref(rows) }}
    {% endfor %}
),

areas as (
    select zone as area from {{ ref('zone_ldas') }}
    union distinct
    select sub_zone as area from {{ ref('stg_location_periods') }}
    union distinct
    select sub_zone as area from places
),

named as (
    select
        *,
        coalesce({{ zone_name('zone') }}, 'RTO') as area
    from loaded
),

-- A row for a zone that does not exist may be meant for any.
posted as (
    select
        named.start_utc,
        coalesce(named.end_utc, {{ add_minutes('named.start_utc', 5) }}) as end_utc,
        coalesce(areas.area, 'RTO') as area,
        case named.pai_description
            when 'no_pai' then 'no' when 'pai_in_active_subzone' then 'reserve_sub_zone' else 'yes'
        end as says,
        named.end_utc is not null and (
            named.pai_description is null
            or {{ minutes_between('named.start_utc', 'named.end_utc') }} > 5
        ) as tells_day,
        named.bonus_rate,
        coalesce(named.refused_by, case when areas.area is null then 'capacity_name_unknown' end)
            as refused_by
    from named
    left join areas on named.area = areas.area
),

told_days as (
    select distinct
        posted.area,
        days.operating_date
    from posted
    inner join {{ ref('int_calendar_days') }} as days
        on posted.start_utc < days.end_utc and posted.end_utc > days.start_utc
    where posted.tells_day and posted.refused_by is null
),

spans as (
    select
        cast(null as string) as event_id,
        area,
        says,
        start_utc,
        end_utc,
        bonus_rate,
        refused_by
    from posted
    where refused_by is null
    union all
    select
        cast(null as string) as event_id,
        posted.area,
        'refused' as says,
        days.start_utc,
        days.end_utc,
        cast(null as double) as bonus_rate,
        posted.refused_by
    from posted
    inner join {{ ref('int_calendar_days') }} as days
        on posted.start_utc >= days.start_utc and posted.start_utc < days.end_utc
    where posted.refused_by is not null
    union all
    -- An event that calls only some speaks only for them when it says no.
    select
        event_id,
        zone as area,
        case when is_assessed then 'event_yes' when not is_assessed then 'event_no' else 'event' end
            as says,
        start_utc,
        end_utc,
        cast(null as double) as bonus_rate,
        refused_by
    from {{ ref('stg_events') }}
    where
        refused_by is null
        and kind <> 'test'
        and (coalesce(is_assessed, true) or registration_id is null)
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

{% set start = add_minutes(hour_of('start_utc'), '5 * number') %}
intervals as (
    select
        *,
        {{ start }} as interval_start_utc
    from numbered
    qualify bool_or(says not in ('no', 'event_no')) over (partition by {{ start }})
),

-- A zone's own PAI stands over the RTO's "No PAI", so rows are ranked by how narrow their area is.
placed as (
    select
        places.whole_zone,
        places.sub_zone,
        places.reserve_place,
        intervals.interval_start_utc,
        hours.hour_start_utc,
        hours.operating_date,
        {% for answer, place in [('yes', 'inside'), ('no', 'outside')] %}
        max(case
            when
                intervals.says = '{{ answer }}'
                or (intervals.says = 'reserve_sub_zone' and places.reserve_place = '{{ place }}')
                then case intervals.area when 'RTO' then 0 when places.whole_zone then 1 else 2 end
        end) as {{ answer }}_rank,
        bool_or(intervals.says = 'event_{{ answer }}') as is_event_{{ answer }},
        {% endfor %}
        bool_or(intervals.says = 'event') as is_event,
        bool_or(intervals.says = 'reserve_sub_zone' and places.reserve_place = 'unknown')
            as lacks_reserve_area,
        bool_or(told_days.area is not null) as is_day_told,
        coalesce(bool_or(told_days.area in ('RTO', places.whole_zone, places.sub_zone)), false)
            as is_day_told_here,
        min(intervals.refused_by) as refused_by,
        min(case when intervals.says <> 'event_no' then intervals.event_id end) as event_id,
        max(intervals.bonus_rate) as bonus_usd_per_mwh
    from intervals
    inner join {{ ref('int_calendar_hours') }} as hours
        on {{ hour_of('intervals.interval_start_utc') }} = hours.hour_start_utc
    inner join places on intervals.area in ('RTO', places.whole_zone, places.sub_zone)
    left join told_days on hours.operating_date = told_days.operating_date
    cross join {{ source('run', 'as_of') }} as run
    where hours.operating_date <= run.as_of_date
    group by all
),

judged as (
    select
        *,
        case
            when yes_rank is not null
                then case when is_event_no or no_rank >= yes_rank then 'assessment_contradicted' end
            when is_event_yes
                then case
                        when
                            is_event_no or no_rank is not null
                            or (is_day_told_here and not lacks_reserve_area)
                            then 'assessment_contradicted'
                    end
            when refused_by is not null then refused_by
            when is_event_no or no_rank is not null then null
            when lacks_reserve_area then 'reserve_area_not_given'
            when is_event and not is_day_told then 'missing_assessment_intervals'
        end as pai_doubt
    from placed
)

select
    whole_zone,
    sub_zone,
    reserve_place,
    interval_start_utc,
    hour_start_utc,
    operating_date,
    pai_doubt is null as is_pai,
    pai_doubt,
    event_id,
    bonus_usd_per_mwh
from judged
where yes_rank is not null or is_event_yes or pai_doubt is not null
