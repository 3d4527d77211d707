-- Which events and tests were there, how long did each last, and what came of it?
with sites as (
    select
        event_id,
        count(distinct location_id) as location_count,
        sum(amount_usd) as amount_usd,
        sum(held_count) as held_count
    from marts.site_events
    group by event_id
)

select
    events.event_id,
    min(events.operating_date) as operating_date,
    min(events.kind) as kind,
    string_agg(events.zone, ', ' order by events.zone) as zones,
    max(events.duration_minutes) as duration_minutes,
    max(events.is_assessed) as is_assessed,
    coalesce(max(sites.location_count), 0) as location_count,
    max(sites.amount_usd) as amount_usd,
    coalesce(max(sites.held_count), 0) as held_count
from marts.dim_events as events
left join sites on events.event_id = sites.event_id
group by events.event_id
order by min(events.start_utc), events.event_id
