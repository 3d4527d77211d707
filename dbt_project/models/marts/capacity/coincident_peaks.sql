-- The five highest daily peaks of the RTO's unrestricted load, on weekdays other than holidays
-- from June to September (from secondary sources); on a tie, the earlier. PJM's posted five stand
-- over them. Computed peaks are provisional until the summer has ended and each of those days has
-- all its hours. A summer that has ended takes the peaks that are shipped, unless the workspace has
-- five posted ones, or the RTO's load for the whole of it.

with summer_hours as (
    select
        hours.hour_start_utc,
        hours.operating_date,
        hours.hour_ending,
        cast(year(hours.operating_date) as int) as summer,
        days.day_type,
        limits.peak_count,
        run.as_of_date
        > last_day(make_date(year(hours.operating_date), limits.summer_last_month, 1))
            as has_ended,
        loads.status,
        loads.metered_mw,
        loads.add_back_mw,
        loads.unrestricted_mw
    from {{ ref('int_calendar_hours') }} as hours
    inner join {{ ref('int_calendar_days') }} as days on hours.operating_date = days.operating_date
    cross join {{ ref('capacity_limits') }} as limits
    cross join {{ source('run', 'as_of') }} as run
    left join {{ ref('unrestricted_load_hours') }} as loads
        on hours.hour_start_utc = loads.hour_start_utc and loads.zone = 'RTO'
    where {{ is_capacity_summer('hours.operating_date') }}
),

given as (
    {{ current_rows('posted_peaks', ['hour_start_utc']) }}
),

posted as (
    select
        summer_hours.*,
        coalesce(given.unrestricted_mw, summer_hours.unrestricted_mw) as peak_mw,
        count(*) over (partition by summer_hours.summer, summer_hours.operating_date) as on_same_day
    from given
    inner join summer_hours on given.hour_start_utc = summer_hours.hour_start_utc
    where given.refused_by is null
),

posted_summers as (
    select summer
    from posted
    group by summer
    having count(*) = max(peak_count) and max(on_same_day) = 1
),

whole_summers as (
    select summer
    from summer_hours
    where day_type = 'weekday'
    group by summer
    having bool_and(has_ended and coalesce(status in ('ok', 'missing_add_backs'), false))
),

shipped as (
    select
        summer_hours.summer,
        summer_hours.hour_start_utc,
        peaks.unrestricted_mw as peak_mw
    from {{ ref('posted_summer_peaks') }} as peaks
    inner join summer_hours
        on
            peaks.operating_date = summer_hours.operating_date
            and peaks.hour_ending = summer_hours.hour_ending
    anti join posted_summers on summer_hours.summer = posted_summers.summer
    anti join whole_summers on summer_hours.summer = whole_summers.summer
    where summer_hours.has_ended
),

doubted_summers as (
    select
        summer_hours.summer,
        min(doubts.rule) as rule
    from {{ ref('int_doubts') }} as doubts
    inner join summer_hours on {{ is_doubted_on('doubts', 'summer_hours.operating_date') }}
    where doubts.feed = 'posted_peaks'
    group by summer_hours.summer
),

daily_peaks as (
    select *
    from summer_hours
    where day_type = 'weekday' and unrestricted_mw is not null
    qualify row_number() over (
            partition by operating_date
            order by {{ comparable('unrestricted_mw') }} desc, hour_start_utc asc
        ) = 1
),

candidates as (
    select
        posted.summer,
        posted.hour_start_utc,
        posted.peak_mw,
        'posted' as status
    from posted
    semi join posted_summers on posted.summer = posted_summers.summer
    union all
    select
        *,
        'posted' as status
    from shipped
    union all
    select
        daily_peaks.summer,
        daily_peaks.hour_start_utc,
        daily_peaks.unrestricted_mw as peak_mw,
        case
            when whole_summers.summer is not null and daily_peaks.status = 'ok' then 'computed'
            else 'provisional'
        end as status
    from daily_peaks
    left join whole_summers on daily_peaks.summer = whole_summers.summer
    anti join posted_summers on daily_peaks.summer = posted_summers.summer
    anti join shipped on daily_peaks.summer = shipped.summer
),

ranked as (
    select
        *,
        cast(row_number() over (
            partition by summer
            order by {{ comparable('peak_mw') }} desc nulls last, hour_start_utc asc
        ) as int) as peak_rank
    from candidates
)

select
    ranked.summer,
    ranked.peak_rank,
    ranked.hour_start_utc,
    summer_hours.operating_date,
    summer_hours.hour_ending,
    coalesce(doubted_summers.rule, ranked.status) as status,
    summer_hours.metered_mw,
    summer_hours.add_back_mw,
    ranked.peak_mw as unrestricted_mw,
    shipped.summer is not null as is_shipped
from ranked
inner join summer_hours on ranked.hour_start_utc = summer_hours.hour_start_utc
left join shipped on ranked.hour_start_utc = shipped.hour_start_utc
left join doubted_summers on ranked.summer = doubted_summers.summer
where ranked.peak_rank <= summer_hours.peak_count
