-- Each doubt, at each location of each registration that answers to its subject. An event reaches
-- only the programs that it can call. Readings and weather also bear on a registration's baselines
-- from before it began; every other doubt is cut to its days.

with sites as (
    select
        members.subject_id,
        members.registration_id,
        members.location_id,
        members.start_date,
        members.end_date,
        members.provider,
        members.program,
        members.may_be_pre_emergency,
        members.edc,
        members.zone,
        members.sub_zone,
        members.pnode_id,
        spans.family,
        spans.is_paid_emergency_energy,
        spans.has_capacity,
        spans.cbl_method,
        nullif(spans.dispatch_group, spans.registration_id) as dispatch_group,
        stations.station
    from {{ ref('int_registration_locations') }} as members
    inner join {{ ref('int_registration_spans') }} as spans on members.subject_id = spans.subject_id
    left join {{ ref('int_weather_stations') }} as stations on members.zone = stations.zone
),

names as (
    {% for kind, id in [
        ('registration', 'registration_id'), ('location', 'location_id'), ('provider', 'provider'),
        ('resource', 'registration_id'), ('resource', 'dispatch_group'), ('edc', 'edc'),
        ('pnode', 'pnode_id'), ('station', 'station'), ('cbl_method', 'cbl_method'),
        ('market', "''"),
    ] %}
    {{ 'union all' if not loop.first }}
    select
        *,
        '{{ kind }}' as held_kind,
        {{ id }} as held_id
    from sites
    {% endfor %}
),

reached as (
    select
        {{ doubt_source('doubts') }},
        doubts.aspect,
        doubts.held_kind,
        doubts.held_id,
        doubts.event_id,
        doubts.event_kind,
        year(doubts.start_date) = 1900 as is_undated,
        doubts.capacity_items,
        names.subject_id,
        names.registration_id,
        names.location_id,
        names.provider,
        names.program,
        names.zone,
        names.sub_zone,
        names.is_paid_emergency_energy,
        names.has_capacity,
    {% for column, pick in [('start_date', 'greatest'), ('end_date', 'least')] %}
    case
        when doubts.aspect in ('readings', 'weather') then doubts.{{ column }}
        else {{ pick }}(doubts.{{ column }}, names.{{ column }})
    end as {{ column }}{{ ',' if not loop.last }}
    {% endfor %}
    from {{ ref('int_doubts') }} as doubts
    inner join names on doubts.held_kind = names.held_kind and doubts.held_id = names.held_id
    where
        (doubts.zone is null or doubts.zone in (names.zone, names.sub_zone))
        and case
            when doubts.event_id is null and doubts.aspect is distinct from 'event' then true
            when doubts.event_kind = 'pre_emergency'
                then names.family = 'pre_emergency' or names.may_be_pre_emergency
            else names.family in ('emergency', 'pre_emergency')
        end
)

select * from reached
where start_date <= end_date
