-- Which registrations fell short in a capacity event or test, and did the others cover them?
with registrations as (
    select
        event_id,
        provider,
        zone,
        registration_id,
        max(is_assessed) as is_assessed,
        case when count(under_delivery_kw) = count(*) then sum(under_delivery_kw) end as short_kw
    from marts.site_events
    where regexp_matches(program, '^capacity$|_full$|_capacity_only$') and expected_kw is not null
    group by all
)

select
    event_id,
    provider,
    zone,
    registration_id,
    round(short_kw, 1) as under_delivery_kw,
    case
        when count(short_kw) over netted = count(*) over netted
            then round(greatest(sum(short_kw) over netted, 0), 1)
    end as provider_shortfall_kw,
    is_assessed
from registrations
window netted as (partition by event_id, provider, zone)
qualify short_kw > 0
order by short_kw desc, registration_id asc, event_id asc
