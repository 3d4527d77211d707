{{ by_day('work_date') }}

-- The day on which each request starts to choose: `start_days_prior` days of the event day's type
-- before it. A request whose window does not reach that far has no row.

select
    requests.work_date,
    requests.request_id,
    requests.day_group_id,
    requests.hour_group_id,
    requests.day_class,
    requests.form,
    requests.basis_days,
    requests.window_start_date,
    start_day.candidate_date as start_date,
    start_day.candidate_number
from {{ ref('int_baseline_requests') }} as requests
inner join {{ ref('int_baseline_05_excluded_days') }} as event_day
    on
        requests.day_group_id = event_day.day_group_id
        and requests.operating_date = event_day.candidate_date
inner join {{ ref('int_baseline_05_excluded_days') }} as start_day
    on
        requests.day_group_id = start_day.day_group_id
        and event_day.day_class = start_day.day_class
        and event_day.day_number - requests.start_days_prior = start_day.day_number
