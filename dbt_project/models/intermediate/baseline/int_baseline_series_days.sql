-- Every day that a series' requests can reach, and why it cannot be a candidate if it cannot.
-- History starts on the first day for which all of the subject's locations have every hour.

with series as (
    select
        series_id,
        subject_id,
        day_types,
        exclude_curtailment_days,
        exclude_clock_change_days,
        min(window_start_date) as first_date,
        max(operating_date) as last_date
    from {{ ref('int_baseline_requests') }}
    where window_start_date is not null
    group by all
),

complete_days as (
    select
        series.series_id,
        days.operating_date
    from {{ ref('int_baseline_subject_days') }} as days
    inner join series on days.subject_id = series.subject_id
    where days.is_complete
),

curtailed as (
    select
        series.series_id,
        days.operating_date
    from {{ ref('int_baseline_curtailment_days') }} as days
    inner join series on days.subject_id = series.subject_id
    where series.exclude_curtailment_days
),

first_days as (
    select
        series_id,
        min(operating_date) as history_start_date
    from complete_days
    group by series_id
),

dates as (
    select
        *,
        {{ each_date('first_date', 'last_date') }} as candidate_date
    from series
),

sorted as (
    select
        dates.series_id,
        dates.candidate_date,
        calendar.start_utc,
        calendar.hours_in_day,
        {{ day_class('dates.day_types', 'calendar') }} as day_class,
        complete_days.series_id is not null as is_complete,
        curtailed.series_id is not null as is_curtailment_day,
        case
            when coalesce(dates.candidate_date < first_days.history_start_date, true)
                then 'before_first_data'
            when calendar.is_clock_change and dates.exclude_clock_change_days
                then 'clock_change_day'
            when complete_days.series_id is null and settings.skip_incomplete_days
                then 'incomplete_day_skipped'
            when curtailed.series_id is not null then 'curtailment_day'
        end as exclusion
    from dates
    cross join {{ source('run', 'settings') }} as settings
    inner join {{ ref('int_calendar_days') }} as calendar
        on dates.candidate_date = calendar.operating_date
    left join first_days on dates.series_id = first_days.series_id
    left join complete_days
        on
            dates.series_id = complete_days.series_id
            and dates.candidate_date = complete_days.operating_date
    left join curtailed
        on dates.series_id = curtailed.series_id and dates.candidate_date = curtailed.operating_date
)

select
    *,
    cast(row_number() over by_class as int) as day_number,
    cast(count(case when exclusion is null then 1 end) over by_class as int) as candidate_number
from sorted
window by_class as (
    partition by series_id, day_class order by candidate_date rows unbounded preceding
)
