-- Each clock hour that an event touches, with the part of it that was called.

with touched as (
    select
        *,
        {{ each_integer(
            0, hours_between(hour_of('start_utc'), hour_of(add_minutes('end_utc', -1)))
        ) }} as hours_elapsed
    from {{ ref('stg_events') }}
    where refused_by is null
),

hours as (
    select
        *,
        {{ add_hours(hour_of('start_utc'), 'hours_elapsed') }} as hour_start_utc
    from touched
)

select
    hours.event_id,
    hours.kind,
    hours.zone,
    hours.is_rto,
    hours.registration_id,
    hours.lead_minutes,
    hours.product,
    hours.is_assessed,
    hours.is_elected_test,
    hours.hour_start_utc,
    calendar.operating_date,
    calendar.hour_ending,
    greatest(hours.start_utc, hours.hour_start_utc) as called_from_utc,
    least(hours.end_utc, {{ add_hours('hours.hour_start_utc', 1) }}) as called_until_utc
from hours
inner join {{ ref('int_calendar_hours') }} as calendar
    on hours.hour_start_utc = calendar.hour_start_utc
