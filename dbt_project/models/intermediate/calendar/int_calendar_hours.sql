-- The spring day has no hour ending 3. The autumn day has hour ending 2 twice.

with elapsed as (
    select
        operating_date,
        start_utc,
        hours_in_day,
        {{ each_integer(0, 'hours_in_day - 1') }} as hours_elapsed
    from {{ ref('int_calendar_days') }}
)

select
    {{ add_hours('start_utc', 'hours_elapsed') }} as hour_start_utc,
    operating_date,
    cast(
        hours_elapsed + 1 + case when hours_elapsed >= 2 then 24 - hours_in_day else 0 end as int
    ) as hour_ending,
    hours_in_day = 25 and hours_elapsed = 2 as is_repeated_hour
from elapsed
