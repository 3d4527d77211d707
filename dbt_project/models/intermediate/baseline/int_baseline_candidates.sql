{{ config(materialized='view') }}

-- The days of the event day's type in its window. `recency` is 1 for the most recent candidate,
-- and null for a day that is excluded. A method may start from the second day back, or later.

with days as (
    select * from {{ ref('int_baseline_series_days') }}
),

starts as (
    select
        requests.request_id,
        requests.series_id,
        requests.pattern_id,
        requests.day_class,
        requests.form,
        requests.basis_days,
        requests.window_start_date,
        start_day.candidate_date as start_date,
        start_day.candidate_number
    from {{ ref('int_baseline_requests') }} as requests
    inner join days as event_day
        on
            requests.series_id = event_day.series_id
            and requests.operating_date = event_day.candidate_date
    inner join days as start_day
        on
            event_day.series_id = start_day.series_id
            and event_day.day_class = start_day.day_class
            and event_day.day_number - requests.start_days_prior = start_day.day_number
)

select
    starts.request_id,
    starts.pattern_id,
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
from starts
inner join days
    on
        starts.series_id = days.series_id
        and starts.day_class = days.day_class
        and days.candidate_date between starts.window_start_date and starts.start_date
