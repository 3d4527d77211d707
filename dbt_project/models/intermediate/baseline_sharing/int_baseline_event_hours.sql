{{ by_day('work_date') }}

-- The event hours of each hour group, unpacked from `hour_bits`.

with day_hours as (
    select
        work_date,
        hour_group_id,
        request_id,
        form,
        hour_bits,
        operating_date,
        {{ each_integer(
            utc_hour('operating_date', 'first_hour_utc'),
            utc_hour('operating_date', 'last_hour_utc')
        ) }} as utc_hour
    from {{ ref('int_baseline_hour_groups') }}
)

select
    day_hours.work_date,
    day_hours.hour_group_id,
    day_hours.request_id,
    day_hours.form,
    day_hours.utc_hour,
    calendar.hour_start_utc,
    calendar.hour_ending
from day_hours
inner join {{ ref('int_calendar_hours') }} as calendar
    on {{ at_utc_hour('day_hours.operating_date', 'day_hours.utc_hour') }} = calendar.hour_start_utc
where (day_hours.hour_bits & {{ bit_at('day_hours.utc_hour') }}) > 0
