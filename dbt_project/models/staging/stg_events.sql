with events as (
    {{ current_rows('events', ['event_id', 'zone', 'registration_id']) }}
)

select
    event_id,
    kind,
    {{ zone_name('zone') }} as zone,
    registration_id,
    start_utc,
    end_utc,
    refused_by,
    file,
    line
from events
