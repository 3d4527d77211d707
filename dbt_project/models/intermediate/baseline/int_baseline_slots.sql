-- The hours that a request needs on its own day, and how to find each on a basis day: start from
-- an hour of the clock and count back. Event hours count back nothing. Adjustment hours count back
-- from the first event hour as elapsed time, across midnight too (HE13 uses HE9-11).

with requests as (
    select * from {{ ref('int_baseline_requests') }}
),

adjustment_steps as (
    select
        request_id,
        first_hour_utc,
        first_hour_ending,
        {{ hours_between('adjust_before_utc', 'first_hour_utc') }} + adjustment_start_hours
            as start_hours_back,
        {{ each_integer(0, 'adjustment_hours - 1') }} as step
    from requests
    where adjustment = 'saa'
)

select
    requests.request_id,
    'event' as role,
    hours.hour_start_utc,
    calendar.hour_ending,
    0 as hours_back
from {{ ref('int_baseline_request_hours') }} as hours
inner join requests on {{ same_request('hours', 'requests') }}
inner join {{ ref('int_calendar_hours') }} as calendar
    on hours.hour_start_utc = calendar.hour_start_utc
union all
select
    request_id,
    'adjustment' as role,
    {{ add_hours('first_hour_utc', 'step - start_hours_back') }} as hour_start_utc,
    first_hour_ending as hour_ending,
    cast(start_hours_back - step as int) as hours_back
from adjustment_steps
