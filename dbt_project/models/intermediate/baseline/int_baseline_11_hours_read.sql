{{ by_day('work_date') }}

-- Step 11. The hours that a baseline reads on the event day, each with its role (Manual 11, 10.4.2,
-- notes 13 and 14). Each is given as an hour of the clock and a count back from it. Event hours
-- count back nothing. Adjustment hours count back from the first event hour as elapsed time, across
-- midnight too (HE13 uses HE9-11), and so do the hours before and after the event that `same_day`
-- and `hour_before` take. Both count from the ends of the whole reduction, on whichever day.
--
-- A daily minimum needs three hours (note A). A shorter event is widened by the hour before and
-- then the hour after, unless it starts in HE22 or later or ends by HE2.

with requests as (
    select * from {{ ref('int_baseline_hour_groups') }}
),

event_hours as (
    select * from {{ ref('int_baseline_event_hours') }}
),

counted_back as (
    select
        request_id,
        'adjustment' as role,
        first_hour_utc as from_utc,
        first_hour_ending as hour_ending,
        {{ each_integer(
            'lead_hours + adjustment_start_hours - adjustment_hours + 1',
            'lead_hours + adjustment_start_hours'
        ) }} as hours_back
    from requests
    where adjustment = 'saa'
    union all
    select
        request_id,
        'nearby' as role,
        first_hour_utc as from_utc,
        first_hour_ending as hour_ending,
        {{ each_integer(
            'lead_hours + hours_skipped + 1', 'lead_hours + hours_skipped + hours_before'
        ) }} as hours_back
    from requests
    where form = 'event_day'
    union all
    select
        request_id,
        'nearby' as role,
        last_hour_utc as from_utc,
        last_hour_ending as hour_ending,
        {{ each_integer(
            '-trail_hours - hours_skipped - hours_after', '-trail_hours - hours_skipped - 1'
        ) }} as hours_back
    from requests
    where form = 'event_day'
),

event_lengths as (
    select
        request_id,
        count(distinct hour_ending) as hour_count
    from event_hours
    where form = 'daily_minimum'
    group by request_id
),

short_events as (
    select
        requests.*,
        requests.minimum_hours - event_lengths.hour_count as hours_short,
        {{ each_integer(1, 24) }} as hour_ending
    from requests
    inner join event_lengths on requests.request_id = event_lengths.request_id
    where
        event_lengths.hour_count < requests.minimum_hours
        and requests.first_hour_ending < 22
        and requests.last_hour_ending > 2
),

widening as (
    select * from short_events
    where hour_ending not between first_hour_ending and last_hour_ending
    qualify row_number() over (
            partition by request_id
            order by
                greatest(first_hour_ending - hour_ending, hour_ending - last_hour_ending),
                hour_ending
        ) <= hours_short
),

hours_read as (
    select
        request_id,
        'event' as role,
        hour_start_utc,
        hour_ending,
        0 as hours_back
    from event_hours
    union all
    select
        request_id,
        role,
        {{ add_hours('from_utc', '-hours_back') }} as hour_start_utc,
        hour_ending,
        hours_back
    from counted_back
    union all
    select
        widening.request_id,
        'widening' as role,
        {{ clock_hour_utc('days', 'widening.hour_ending') }} as hour_start_utc,
        widening.hour_ending,
        0 as hours_back
    from widening
    inner join {{ ref('int_calendar_days') }} as days
        on widening.operating_date = days.operating_date
)

select
    requests.work_date,
    requests.hour_group_id,
    cast(row_number() over (
        partition by requests.hour_group_id order by hours_read.role, hours_read.hour_start_utc
    ) as int) as hour_number,
    hours_read.role,
    {{ utc_hour('requests.operating_date', 'hours_read.hour_start_utc') }} as utc_hour,
    hours_read.hour_ending,
    hours_read.hours_back
from hours_read
inner join requests on hours_read.request_id = requests.request_id
