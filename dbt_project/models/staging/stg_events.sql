-- A row for the RTO stands for one in each zone.

with events as (
    {{ current_rows('events', ['event_id', 'zone', 'registration_id', 'lead_minutes', 'product']) }}
)

select
    events.event_id,
    events.kind,
    coalesce(every_zone.zone, {{ zone_name('events.zone') }}) as zone,
    every_zone.zone is not null as is_rto,
    events.registration_id,
    events.lead_minutes,
    events.product,
    events.start_utc,
    events.end_utc,
    events.is_assessed,
    events.is_elected_test,
    events.refused_by,
    events.file,
    events.line
from events
left join {{ ref('zones') }} as every_zone on events.zone = 'RTO'
