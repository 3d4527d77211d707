{{ by_day('work_date', stored=false) }}

-- Step 6. The days of the event day's type in its window (Manual 11, 10.4.2, notes 3 and 4).
-- `recency` is 1 for the most recent candidate, and null for a day that is excluded. A method may
-- start from the second day back, or later.

select
    starts.work_date,
    starts.request_id,
    starts.hour_group_id,
    starts.form,
    starts.basis_days,
    days.candidate_date,
    days.start_utc,
    days.hours_in_day,
    days.is_complete,
    days.is_curtailment_day,
    days.exclusion,
    case
        when days.exclusion is null then starts.candidate_number - days.candidate_number + 1
    end as recency
from {{ ref('int_baseline_starts') }} as starts
inner join {{ ref('int_baseline_05_excluded_days') }} as days
    on
        starts.work_date = days.work_date
        and starts.day_group_id = days.day_group_id
        and starts.day_class = days.day_class
        and days.candidate_date between starts.window_start_date and starts.start_date
