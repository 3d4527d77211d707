{{ by_day('work_date', stored=false) }}

-- Step 17. What the steps decided for each day of a request's window: used, or why not.

with requests as (
    select * from {{ ref('int_baseline_requests') }}
),

-- Left joins keep the planner from making these once for each candidate day.
event_days as (
    select
        requests.*,
        starts.start_date,
        outcomes.status
    from requests
    left join {{ ref('int_baseline_starts') }} as starts
        on requests.work_date = starts.work_date and requests.request_id = starts.request_id
    left join {{ ref('int_baseline_15_status') }} as outcomes
        on requests.work_date = outcomes.work_date and requests.request_id = outcomes.request_id
)

select
    event_days.work_date,
    {{ request_key('event_days') }},
    days.candidate_date,
    coalesce(basis.is_chosen and event_days.status = 'ok', false) as is_used,
    case
        when basis.is_chosen and event_days.status <> 'ok' then 'no_baseline'
        when basis.reason is not null then basis.reason
        when days.day_class <> event_days.day_class then 'other_day_type'
        when coalesce(days.candidate_date > event_days.start_date, true)
            then 'before_selection_starts'
        else coalesce(days.exclusion, 'not_needed')
    end as reason,
    basis.usage_kwh * event_days.load_scale as usage_kwh,
    closest.squared_difference_kwh2 * power(event_days.load_scale, 2) as squared_difference_kwh2
from event_days
inner join {{ ref('int_baseline_05_excluded_days') }} as days
    on
        event_days.work_date = days.work_date
        and event_days.day_group_id = days.day_group_id
        and event_days.window_start_date <= days.candidate_date
        and event_days.operating_date > days.candidate_date
left join {{ ref('int_baseline_10_basis_days') }} as basis
    on
        event_days.work_date = basis.work_date
        and event_days.request_id = basis.request_id
        and days.candidate_date = basis.candidate_date
left join {{ ref('int_baseline_09_closest_days') }} as closest
    on
        event_days.work_date = closest.work_date
        and event_days.request_id = closest.request_id
        and days.candidate_date = closest.candidate_date
