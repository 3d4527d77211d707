{{ by_day('work_date', stored=false) }}

-- Step 12. When each hour of step 11 falls on each basis day, and on the event day: find the hour
-- of the clock, then count back as elapsed time. Only an event on the autumn day can tell its
-- second HE2 from its first. (An assumption.) The load at these times is the sum over the
-- locations of step 1, times the scale of step 2; int_baseline_request_loads holds it.

with needed as (
    {{ days_to_read() }}
)

select
    needed.work_date,
    needed.hour_group_id,
    needed.load_date,
    hours_read.hour_number,
    case
        when needed.load_date = needed.clock_change_date
            then {{ at_utc_hour('needed.load_date', 'hours_read.utc_hour') }}
        else {{ add_hours(
            clock_hour_utc('days', 'hours_read.hour_ending'), '-hours_read.hours_back'
        ) }}
    end as read_at_utc
from needed
inner join {{ ref('int_calendar_days') }} as days on needed.load_date = days.operating_date
inner join {{ ref('int_baseline_11_hours_read') }} as hours_read
    on needed.work_date = hours_read.work_date and needed.hour_group_id = hours_read.hour_group_id
