{{ by_day('work_date', around={'meter_hours': 'int_baseline_reach'}) }}

-- Step 9, which match day takes in place of steps 7 and 8. It chooses the candidates whose load is
-- closest to the event day's, by the sum of squared differences outside the event hours and those
-- skipped on each side; on a tie, the more recent. Every candidate has to be looked at. (The
-- manual's table lacks this method: an assumption.)

with requests as (
    select * from {{ ref('int_baseline_requests') }}
    where form = 'closest_days'
),

candidates as (
    select * from {{ ref('int_baseline_06_candidates') }}
    where form = 'closest_days' and recency is not null
),

readings as (
    {{ readings_of('requests') }}
),

compared as (
    select
        requests.request_id,
        requests.subject_id,
        hours.hour_start_utc,
        hours.hour_ending
    from requests
    inner join {{ ref('int_calendar_hours') }} as hours
        on requests.operating_date = hours.operating_date
    inner join {{ ref('int_baseline_event_hours') }} as events
        on requests.hour_group_id = events.hour_group_id
    group by all
    having
        min(abs({{ utc_hour('hours.operating_date', 'hours.hour_start_utc') }} - events.utc_hour))
        > max(requests.hours_skipped)
),

event_day as (
    select
        compared.*,
        members.location_id,
        {{ load_kwh('meter.kwh') }} as kwh
    from compared
    inner join {{ ref('int_baseline_01_locations') }} as members
        on compared.subject_id = members.subject_id
    inner join readings as meter
        on
            members.location_id = meter.location_id
            and compared.hour_start_utc = meter.hour_start_utc
),

differences as (
    select
        candidates.request_id,
        candidates.candidate_date,
        event_day.hour_start_utc,
        {{ sum_kwh(load_kwh('meter.kwh') ~ ' - event_day.kwh') }} as kwh
    from candidates
    inner join event_day on candidates.request_id = event_day.request_id
    left join readings as meter
        on
            event_day.location_id = meter.location_id
            and {{ clock_hour_utc('candidates', 'event_day.hour_ending') }} = meter.hour_start_utc
    where candidates.is_complete
    group by all
),

distances as (
    select
        request_id,
        candidate_date,
        {{ comparable(exact_sum('kwh * kwh')) }} as squared_difference_kwh2
    from differences
    group by request_id, candidate_date
)

select
    candidates.work_date,
    candidates.request_id,
    candidates.candidate_date,
    candidates.is_complete,
    distances.squared_difference_kwh2,
    distances.squared_difference_kwh2 is not null
    and row_number() over (
        partition by candidates.request_id
        order by distances.squared_difference_kwh2 asc nulls last, candidates.recency asc
    ) <= candidates.basis_days as is_chosen
from candidates
left join distances
    on
        candidates.request_id = distances.request_id
        and candidates.candidate_date = distances.candidate_date
