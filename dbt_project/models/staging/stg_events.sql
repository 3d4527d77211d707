with events as (
    {{ current_rows('events', ['event_id', 'zone', 'registration_id', 'lead_minutes', 'product']) }}
)

select
    event_id,
    kind,
    {{ zone_name('zone') }} as zone,
    registration_id,
    lead_minutes,
    product,
    start_utc,
    end_utc,
    refused_by,
    file,
    line
from events
