{{ by_day(around={'meter_hours': [28, 0]}) }}

-- How many of a location's hours moved on each Wednesday, against the same day four weeks earlier.
-- Any run of over twenty days takes in Wednesdays, so only they are read for every location.

with dates as (
    select operating_date from {{ ref('int_calendar_days') }}
    where
        iso_weekday = 3
        and operating_date in (
            select days_read.operating_date from {{ ref('int_location_days') }} as days_read
        )
),

hours as (
    select
        later.operating_date,
        later.hour_start_utc,
        earlier.hour_start_utc as earlier_start_utc
    from dates
    inner join {{ ref('int_calendar_hours') }} as later
        on dates.operating_date = later.operating_date
    inner join {{ ref('int_calendar_hours') }} as earlier
        on
            {{ add_days('later.operating_date', -28) }} = earlier.operating_date
            and later.hour_ending = earlier.hour_ending
),

readings as (
    select
        location_id,
        hour_start_utc,
        kwh
    from {{ ref('meter_hours') }}
    where
        kwh is not null
        and hour_start_utc in (
            select hours.hour_start_utc from hours
            union all
            select hours.earlier_start_utc from hours
        )
),

{% for name, start in [('later_loads', 'hour_start_utc'), ('earlier_loads', 'earlier_start_utc')] %}
{{ name }} as (
    select
        meter.location_id,
        hours.operating_date,
        hours.hour_start_utc,
        {{ load_kwh('meter.kwh') }} as kwh
    from readings as meter
    inner join hours on meter.hour_start_utc = hours.{{ start }}
){{ ',' if not loop.last }}
{% endfor %}

select
    later_loads.location_id,
    later_loads.operating_date,
    count(case when {{ has_moved('later_loads.kwh', 'earlier_loads.kwh') }} then 1 end)
        as moved_hour_count
from later_loads
inner join earlier_loads
    on
        later_loads.location_id = earlier_loads.location_id
        and later_loads.hour_start_utc = earlier_loads.hour_start_utc
cross join {{ ref('baseline_limits') }} as limits
group by later_loads.location_id, later_loads.operating_date
