{% set days = patched_by_day('intermediate.int_load_change_days') %}

-- How many of a location's hours moved on each Wednesday.

with dates as (
    select operating_date from {{ on_days(ref('int_load_change_days'), days) }}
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
    where hour_start_utc in (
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
