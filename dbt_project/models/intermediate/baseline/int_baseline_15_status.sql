{{ by_day('work_date', around={'int_location_days': 'int_baseline_reach'}) }}

-- Step 15. Whether a request has a baseline. All hours of the event day and of each day that the
-- selection looked at must be there, and the adjustment hours too (Manual 11, 10.4.1): passing over
-- a gap would reward leaving low days out. That status comes before a lack of history or weather.
-- `has_basis` says that the earlier days alone give the baseline before its adjustment, as they do
-- on the morning of a dispatch.

with requests as (
    select * from {{ ref('int_baseline_requests') }}
),

basis as (
    select * from {{ ref('int_baseline_10_basis_days') }}
),

counts as (
    select
        requests.request_id,
        count(case when basis.is_chosen then 1 end) >= max(requests.minimum_days) as has_enough,
        count(case when basis.reason in ('used', 'dropped_lowest') then 1 end)
        >= max(requests.basis_days) as is_full,
        count(case when basis.reason = 'used' then 1 end) < max(requests.minimum_days) as is_short,
        count(case when basis.reason = 'not_closest' then 1 end) >= max(requests.minimum_days)
            as has_unchosen_days,
        min(basis.candidate_date) as oldest_date,
        min(case when basis.reason = 'used_curtailment_day' then basis.candidate_date end)
            as oldest_filler_date
    from requests
    left join basis on requests.request_id = basis.request_id
    group by requests.request_id
),

needed_days as (
    select
        request_id,
        operating_date as needed_date
    from requests
    union all
    select
        request_id,
        candidate_date as needed_date
    from basis
    where not is_complete
),

gaps as (
    select
        needed_days.request_id,
        members.location_id,
        needed_days.needed_date
    from needed_days
    inner join requests on needed_days.request_id = requests.request_id
    inner join {{ ref('int_baseline_01_locations') }} as members
        on requests.subject_id = members.subject_id
    left join {{ ref('int_location_days') }} as location_days
        on
            members.location_id = location_days.location_id
            and needed_days.needed_date = location_days.operating_date
    where not coalesce(location_days.is_complete, false)
    union all
    select
        loads.request_id,
        loads.missing_location_id as location_id,
        calendar.operating_date as needed_date
    from {{ ref('int_baseline_request_loads') }} as loads
    inner join counts on loads.request_id = counts.request_id
    inner join {{ ref('int_calendar_hours') }} as calendar
        on loads.read_at_utc = calendar.hour_start_utc
    where loads.kwh is null and (loads.candidate_date is null or counts.has_enough)
),

latest_gaps as (
    select
        *,
        min(needed_date) over (partition by request_id) as first_needed_date
    from gaps
    qualify row_number() over (partition by request_id order by needed_date desc, location_id asc)
        = 1
),

-- A day counts as skipped only if the selection would have looked at it.
skips as (
    select distinct candidates.request_id
    from {{ ref('int_baseline_06_candidates') }} as candidates
    inner join counts on candidates.request_id = counts.request_id
    inner join requests on candidates.request_id = requests.request_id
    where
        candidates.exclusion = 'incomplete_day_skipped'
        and case
            when not candidates.is_curtailment_day
                then
                    candidates.candidate_date > counts.oldest_date
                    or not counts.is_full
                    or requests.form = 'closest_days'
            when requests.fill_with = 'highest' then counts.is_short
            when requests.fill_with = 'recent'
                then candidates.candidate_date > counts.oldest_filler_date or not counts.has_enough
        end
),

weather as (
    select
        request_id,
        min(blocked_by) as blocked_by,
        max(case when blocked_by = 'missing_temperature' then missing_date end) as missing_date
    from {{ ref('int_baseline_14_weather') }}
    group by request_id
)

select
    requests.work_date,
    requests.request_id,
    case
        when requests.calculation is null then 'unknown_cbl_method'
        when latest_gaps.request_id is not null then 'missing_meter_data'
        when not counts.has_enough and counts.has_unchosen_days then 'no_hours_to_match'
        when not counts.has_enough then 'insufficient_history'
        else coalesce(weather.blocked_by, 'ok')
    end as status,
    latest_gaps.location_id as missing_location_id,
    coalesce(latest_gaps.needed_date, case when counts.has_enough then weather.missing_date end)
        as missing_date,
    requests.form not in ('closest_days', 'event_day', 'generation')
    and counts.has_enough
    and coalesce(latest_gaps.first_needed_date >= requests.operating_date, true) as has_basis,
    skips.request_id is not null as has_skipped_days,
    case
        when counts.is_full and requests.form <> 'closest_days' then counts.oldest_date
        else requests.window_start_date
    end as oldest_date
from requests
inner join counts on requests.request_id = counts.request_id
left join latest_gaps on requests.request_id = latest_gaps.request_id
left join skips on requests.request_id = skips.request_id
left join weather on requests.request_id = weather.request_id
