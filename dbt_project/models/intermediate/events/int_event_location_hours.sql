-- An event dispatches the registrations of its zone or sub-zone, unless it lists some: a
-- pre-emergency event the pre-emergency programs, an emergency event those and the emergency
-- programs, and a test those with capacity. (An assumption; the sources do not say.)
-- A row that names a lead time or a product calls only the locations nominated with it.

with members as (
    select * from {{ ref('int_registration_locations') }}
),

in_areas as (
    select
        *,
        zone as area
    from members
    union all
    select
        *,
        sub_zone as area
    from members
    where sub_zone <> zone
),

-- A location answers to its registration's id and to none, so that the join is one of equals.
placed as (
    select
        *,
        '' as listed_as
    from in_areas
    union all
    select
        *,
        registration_id as listed_as
    from in_areas
),

called as (
    select
        events.event_id,
        events.kind,
        events.zone as event_zone,
        placed.subject_id,
        placed.registration_id,
        placed.location_id,
        events.hour_start_utc,
        events.operating_date,
        events.hour_ending,
        events.called_from_utc,
        events.called_until_utc,
        events.is_assessed,
        events.is_elected_test,
        events.is_rto,
        events.registration_id is not null as is_listed,
        events.zone <> placed.zone as is_sub_zone,
        events.lead_minutes is not null as names_lead_time,
        events.product is not null as names_product
    from {{ ref('int_event_hours') }} as events
    inner join placed
        on
            events.zone = placed.area
            and events.operating_date between placed.start_date and placed.end_date
            and coalesce(events.registration_id, '') = placed.listed_as
    inner join {{ ref('programs') }} as programs on placed.program = programs.program
    left join {{ ref('stg_nominations') }} as nominations
        on
            placed.registration_id = nominations.registration_id
            and placed.location_id = nominations.location_id
            and events.operating_date between nominations.first_date and nominations.last_date
    cross join {{ ref('capacity_limits') }} as limits
    where
        (events.product is null or events.product = nominations.product)
        and (
            events.lead_minutes is null
            or events.lead_minutes = {{ lead_minutes('nominations') }}
        )
        and case events.kind
            when 'emergency' then programs.family in ('emergency', 'pre_emergency')
            when 'pre_emergency' then programs.family = 'pre_emergency'
            when 'test' then programs.has_capacity
        end
)

select
    event_id,
    kind,
    event_zone,
    subject_id,
    registration_id,
    location_id,
    hour_start_utc,
    operating_date,
    hour_ending,
    called_from_utc,
    called_until_utc,
    is_assessed,
    is_elected_test,
    {{ minutes_between('called_from_utc', 'called_until_utc') }} as dispatched_minutes
from called
-- Called by several rows of one event, a location follows the most particular.
qualify row_number() over (
        partition by event_id, registration_id, location_id, hour_start_utc
        order by
            is_listed desc, is_sub_zone desc, is_rto asc, names_lead_time desc, names_product desc
    ) = 1
