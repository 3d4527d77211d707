-- Reduction and commitment are averaged over the assessed hours (DD-1 K). A location that a
-- refused row of the event may have called has no result, since its hours are not known.

{% set is_assessed = "assessment = 'assessed'" %}

with averaged as (
    select
        event_id,
        registration_id,
        location_id,
        min(kind) as kind,
        min(provider) as provider,
        min(zone) as zone,
        min(operating_date) as operating_date,
        min(hour_start_utc) as start_utc,
        coalesce(min(case when {{ is_assessed }} then delivery_year end), min(delivery_year))
            as delivery_year,
        count(case when {{ is_assessed }} then 1 end) as hour_count,
        bool_or({{ is_assessed }} and is_on_peak) as is_on_peak,
        bool_or({{ is_assessed }} and is_held) as is_held,
        bool_or(assessment = 'missing_nomination') as lacks_nomination,
        min(case when {{ is_assessed }} then nullif(status, 'ok') end) as blocked_by,
        case
            when count(committed_kw) = count(case when {{ is_assessed }} then 1 end)
                then {{ exact_mean('committed_kw') }}
        end as committed_kw,
        case
            when count(delivered_kw) = count(case when {{ is_assessed }} then 1 end)
                then {{ exact_mean('delivered_kw') }}
        end as delivered_kw
    from {{ ref('compliance_hours') }}
    group by event_id, registration_id, location_id
),

refused as (
    select
        events.event_id,
        members.registration_id,
        members.location_id,
        min(events.kind) as kind,
        min(spans.provider) as provider,
        min(events.zone) as zone,
        min(days.operating_date) as operating_date,
        min(events.start_utc) as start_utc,
        min(days.delivery_year) as delivery_year,
        min(events.refused_by) as refused_by
    from {{ ref('stg_events') }} as events
    left join {{ ref('int_calendar_hours') }} as hours
        on {{ hour_of('coalesce(events.start_utc, events.end_utc)') }} = hours.hour_start_utc
    left join {{ ref('int_calendar_days') }} as days on hours.operating_date = days.operating_date
    inner join {{ ref('int_registration_locations') }} as members
        on
            events.zone in (members.zone, members.sub_zone)
            and coalesce(events.registration_id, members.registration_id) = members.registration_id
            and coalesce(days.operating_date between members.start_date and members.end_date, true)
    inner join {{ ref('int_registration_spans') }} as spans on members.subject_id = spans.subject_id
    where
        events.refused_by is not null
        and spans.has_capacity
        and coalesce(events.kind, '') <> 'max_emergency'
    group by events.event_id, members.registration_id, members.location_id
),

called as (
    select
        {% for column in [
            'event_id', 'registration_id', 'location_id', 'kind', 'provider', 'zone',
            'operating_date', 'start_utc', 'delivery_year'
        ] %}
        coalesce(averaged.{{ column }}, refused.{{ column }}) as {{ column }},
        {% endfor %}
        refused.refused_by,
        coalesce(averaged.hour_count, 0) as hour_count,
        coalesce(averaged.is_on_peak, false) as is_on_peak,
        refused.refused_by is not null or averaged.is_held as is_held,
        averaged.lacks_nomination and averaged.hour_count = 0 as lacks_nomination,
        averaged.blocked_by,
        case when averaged.hour_count = 0 then 0 else averaged.committed_kw end as committed_kw,
        case when averaged.hour_count = 0 then 0 else averaged.delivered_kw end as delivered_kw
    from averaged
    full join refused
        on
            averaged.event_id = refused.event_id
            and averaged.registration_id = refused.registration_id
            and averaged.location_id = refused.location_id
),

judged as (
    select
        called.*,
        nominations.product,
        nominations.commitment_zone,
        nominations.rule_set,
        case
            when called.refused_by is not null then called.refused_by
            when called.lacks_nomination then 'missing_nomination'
            when called.hour_count = 0 then 'not_assessed'
            else coalesce(called.blocked_by, nominations.status)
        end as status,
        case when called.refused_by is null and not called.lacks_nomination then 1 end as if_known
    from called
    left join {{ ref('capacity_nominations') }} as nominations
        on
            called.registration_id = nominations.registration_id
            and called.location_id = nominations.location_id
            and called.delivery_year = nominations.delivery_year
)

select
    event_id,
    registration_id,
    location_id,
    coalesce(provider, '(blank)') as provider,
    zone,
    commitment_zone,
    kind,
    operating_date,
    start_utc,
    delivery_year,
    product,
    rule_set,
    status,
    is_held,
    cast(hour_count as int) as hour_count,
    is_on_peak,
    if_known * committed_kw as committed_kw,
    if_known * delivered_kw as delivered_kw,
    if_known * {{ comparable('committed_kw - delivered_kw') }} as under_delivery_kw
from judged
