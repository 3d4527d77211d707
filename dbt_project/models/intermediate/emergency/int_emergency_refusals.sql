-- Whom a refused row of the events feed may have called for energy. It is unknown which rules pay
-- for those locations' hours, so the event holds them, and so do their economic days.

with events as (
    select
        refused.*,
        first_hour.operating_date as first_date,
        last_hour.operating_date as last_date
    from {{ ref('stg_events') }} as refused
    {% for alias, pick in [('first_hour', 'least'), ('last_hour', 'greatest')] %}
    left join {{ ref('int_calendar_hours') }} as {{ alias }}
        on {{ hour_of(pick ~ '(refused.start_utc, refused.end_utc)') }} = {{ alias }}.hour_start_utc
    {% endfor %}
    where
        refused.refused_by is not null
        and coalesce(refused.kind not in ('test', 'max_emergency'), true)
)

select
    events.event_id,
    locations.registration_id,
    locations.location_id,
    locations.provider,
    locations.program,
    locations.zone,
    events.first_date,
    events.last_date,
    events.refused_by
from events
inner join {{ ref('int_registration_locations') }} as locations
    on
        events.zone in (locations.zone, locations.sub_zone)
        and coalesce(events.registration_id, locations.registration_id) = locations.registration_id
        and coalesce(events.first_date between locations.start_date and locations.end_date, true)
inner join {{ ref('programs') }} as programs on locations.program = programs.program
where
    programs.is_paid_emergency_energy
    and (programs.family = 'pre_emergency' or coalesce(events.kind <> 'pre_emergency', true))
