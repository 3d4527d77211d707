-- Step 5. Each day's type, and why it is excluded if it is (Manual 11, 10.4.2, notes 5 and 6): it
-- is before history starts, the clocks change, it is incomplete and the settings skip such days, or
-- it is a curtailment day, or was one when a confirmed settlement was filed. History starts on the
-- first day for which all of the subject's locations have every hour. The days of each type are
-- numbered, and so are those not excluded, so that step 6 can count back.

with day_groups as (
    {{ day_groups() }}
),

complete_days as (
    select
        day_groups.day_group_id,
        days.operating_date
    from {{ ref('int_baseline_subject_days') }} as days
    inner join day_groups on days.subject_id = day_groups.subject_id
    where days.is_complete
),

dates as (
    select
        *,
        {{ each_date('first_date', 'last_date') }} as candidate_date
    from day_groups
),

curtailed as (
    select
        day_groups.day_group_id,
        days.operating_date
    from {{ ref('int_baseline_04_curtailment_days') }} as days
    inner join day_groups on days.subject_id = day_groups.subject_id
    where day_groups.exclude_curtailment_days
    union distinct
    select
        day_group_id,
        candidate_date as operating_date
    from dates
    where exclude_curtailment_days and instr(kept_dates, cast(candidate_date as string)) > 0
),

first_days as (
    select
        day_group_id,
        min(operating_date) as history_start_date
    from complete_days
    group by day_group_id
),

sorted as (
    select
        dates.day_group_id,
        dates.candidate_date,
        calendar.start_utc,
        calendar.hours_in_day,
        {{ day_class('dates.day_types', 'calendar') }} as day_class,
        complete_days.day_group_id is not null as is_complete,
        curtailed.day_group_id is not null as is_curtailment_day,
        case
            when coalesce(dates.candidate_date < first_days.history_start_date, true)
                then 'before_first_data'
            when calendar.is_clock_change and dates.exclude_clock_change_days
                then 'clock_change_day'
            when complete_days.day_group_id is null and settings.skip_incomplete_days
                then 'incomplete_day_skipped'
            when curtailed.day_group_id is not null then 'curtailment_day'
        end as exclusion
    from dates
    cross join {{ source('run', 'settings') }} as settings
    inner join {{ ref('int_calendar_days') }} as calendar
        on dates.candidate_date = calendar.operating_date
    left join first_days on dates.day_group_id = first_days.day_group_id
    left join complete_days
        on
            dates.day_group_id = complete_days.day_group_id
            and dates.candidate_date = complete_days.operating_date
    left join curtailed
        on
            dates.day_group_id = curtailed.day_group_id
            and dates.candidate_date = curtailed.operating_date
)

select
    *,
    cast(row_number() over by_class as int) as day_number,
    cast(count(case when exclusion is null then 1 end) over by_class as int) as candidate_number
from sorted
window by_class as (
    partition by day_group_id, day_class order by candidate_date rows unbounded preceding
)
