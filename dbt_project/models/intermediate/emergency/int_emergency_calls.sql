-- Everything that an emergency or pre-emergency event dispatched. Capacity Only earns no energy
-- (Manual 11, 10.2.1), and neither does a test. Where events coincide, a location's hour is payable
-- under the one that began first, and events with no hour between them are one reduction.

with calls as (
    select
        events.event_id,
        events.registration_id,
        events.location_id,
        events.hour_start_utc,
        events.operating_date,
        events.hour_ending,
        events.subject_id,
        spans.provider,
        spans.program,
        spans.location_count,
        spans.participants is not null as is_sample,
        locations.zone,
        locations.edc,
        locations.pnode_id,
        locations.loss_factor,
        locations.minimum_dispatch_usd_per_mwh,
        locations.shutdown_cost_usd,
        locations.refused_by,
        case
            when spans.status <> 'confirmed' then 'registration_not_in_force'
            when not spans.is_paid_emergency_energy then 'capacity_only'
        end as unpaid_because,
        min(events.operating_date) over by_event as event_date,
        min(events.called_from_utc) over by_event as event_start_utc
    from {{ ref('int_event_location_hours') }} as events
    inner join {{ ref('int_registration_spans') }} as spans on events.subject_id = spans.subject_id
    inner join {{ ref('int_registration_locations') }} as locations
        on events.subject_id = locations.subject_id and events.location_id = locations.location_id
    where events.kind in ('emergency', 'pre_emergency')
    window by_event as (partition by events.event_id, events.registration_id)
),

runs as (
    select
        *,
        {{ run_number('hour_start_utc', 'location_id, unpaid_because') }} as run_number
    from calls
)

select
    *,
    min(hour_start_utc) over (partition by location_id, unpaid_because, run_number)
        as reduction_start_utc,
    unpaid_because is null and row_number() over (
        partition by location_id, hour_start_utc, unpaid_because
        order by event_start_utc, event_id, registration_id
    ) = 1 as is_payable
from runs
