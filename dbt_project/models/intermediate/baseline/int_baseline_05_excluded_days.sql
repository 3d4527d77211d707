{{ by_day('work_date', around={
    'int_baseline_subject_days': 'int_baseline_reach',
    'int_baseline_04_curtailment_days': 'int_baseline_reach',
}) }}

-- Step 5. Each day's type, and why it is excluded if it is (Manual 11, 10.4.2, notes 5 and 6): it
-- is before history starts, the clocks change, it is incomplete and the settings skip such days, or
-- it is a curtailment day, or was one when a confirmed settlement was filed. The days of each type
-- are numbered, and so are those not excluded, so that step 6 can count back. Only the difference
-- between two such numbers means anything.

with day_groups as (
    {{ day_groups() }}
),

-- Windows that overlap would judge a day many times, so each history is judged once.
histories as (
    select
        history_id,
        subject_id,
        day_types,
        exclude_curtailment_days,
        exclude_clock_change_days,
        kept_dates,
        min(first_date) as first_date,
        max(last_date) as last_date
    from day_groups
    group by all
),

-- The days come from the calendar. DuckDB plans a generated series as if it were one row, so these
-- joins would run out of memory on a long one.
known as (
    select
        histories.history_id,
        calendar.operating_date as candidate_date,
        calendar.start_utc,
        calendar.hours_in_day,
        {{ day_class('histories.day_types', 'calendar') }} as day_class,
        starts.history_start_date,
        calendar.is_clock_change,
        histories.exclude_clock_change_days,
        coalesce(readings.is_complete, false) as is_complete,
        histories.exclude_curtailment_days and (
            curtailed.subject_id is not null
            or coalesce(
                instr(histories.kept_dates, cast(calendar.operating_date as string)) > 0, false
            )
        ) as is_curtailment_day
    from histories
    inner join {{ ref('int_calendar_days') }} as calendar
        on calendar.operating_date between histories.first_date and histories.last_date
    left join {{ ref('int_baseline_history_starts') }} as starts
        on histories.subject_id = starts.subject_id
    left join {{ ref('int_baseline_subject_days') }} as readings
        on
            histories.subject_id = readings.subject_id
            and calendar.operating_date = readings.operating_date
    left join {{ ref('int_baseline_04_curtailment_days') }} as curtailed
        on
            histories.subject_id = curtailed.subject_id
            and calendar.operating_date = curtailed.operating_date
),

sorted as (
    select
        known.*,
        case
            when coalesce(known.candidate_date < known.history_start_date, true)
                then 'before_first_data'
            when known.is_clock_change and known.exclude_clock_change_days
                then 'clock_change_day'
            when not known.is_complete and settings.skip_incomplete_days
                then 'incomplete_day_skipped'
            when known.is_curtailment_day then 'curtailment_day'
        end as exclusion
    from known
    cross join {{ source('run', 'settings') }} as settings
),

numbered as (
    select
        *,
        row_number() over by_class as day_number,
        count(case when exclusion is null then 1 end) over by_class as candidate_number
    from sorted
    window by_class as (
        partition by history_id, day_class order by candidate_date rows unbounded preceding
    )
),

-- A row for each month of a window. With one for each of its days, the join below would hold the
-- whole result in memory.
windows as (
    select
        work_date,
        day_group_id,
        history_id,
        first_date,
        last_date,
        {{ each_integer(month_number('first_date'), month_number('last_date')) }} as month_number
    from day_groups
)

select
    windows.work_date,
    windows.day_group_id,
    days.candidate_date,
    days.start_utc,
    days.hours_in_day,
    days.day_class,
    days.is_complete,
    days.is_curtailment_day,
    days.exclusion,
    cast(days.day_number as int) as day_number,
    cast(days.candidate_number as int) as candidate_number
from windows
inner join numbered as days
    on
        windows.history_id = days.history_id
        and windows.month_number = {{ month_number('days.candidate_date') }}
        and days.candidate_date between windows.first_date and windows.last_date
