-- Which registrations fell short in a capacity event or test, and did the others cover them?
select
    registrations.event_id,
    registrations.provider,
    registrations.zone,
    registrations.registration_id,
    round(registrations.under_delivery_kw, 1) as under_delivery_kw,
    round(events.shortfall_kw, 1) as provider_shortfall_kw
from marts.compliance_registrations as registrations
inner join marts.compliance_events as events
    on
        registrations.event_id = events.event_id
        and registrations.provider = events.provider
        and registrations.zone = events.zone
where registrations.under_delivery_kw > 0
order by registrations.under_delivery_kw desc, registrations.registration_id asc
