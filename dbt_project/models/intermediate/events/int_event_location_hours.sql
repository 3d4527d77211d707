-- An event dispatches the registrations of its zone or sub-zone, unless it lists some: a
-- pre-emergency event the pre-emergency programs, an emergency event those and the emergency
-- programs, and a test those with capacity. (An assumption; the sources do not say.)
-- A row that names a lead time or a product calls only the locations nominated with it.
-- The rows of one event dispatch a location once, in all of their minutes together.
-- A row that may have reached a location, whose lead time or nomination is not known, counts as a
-- call; `sure_bits` has only the intervals that were called whatever the answer. So does a
-- pre-emergency event, for a registration that does not say which of the two programs it is in.

{% set same_hour = 'partition by event_id, registration_id, location_id, hour_start_utc' %}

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
        events.kind = 'pre_emergency' and events.registration_id is null
        and placed.may_be_pre_emergency as is_program_assumed,
        events.zone <> placed.zone as is_sub_zone,
        events.lead_minutes is not null as names_lead_time,
        events.product is not null as names_product,
        {{ interval_bits(
            'events.hour_start_utc', 'events.called_from_utc', 'events.called_until_utc'
        ) }} as row_bits,
        {% for answer, if_blank in [('approved', 'true'), ('refused', 'false')] %}
        {% set lead = lead_minutes('nominations', if_blank) %}
        coalesce(events.product = nominations.product, events.product is null)
        and coalesce(events.lead_minutes = {{ lead }}, true) as calls_if_{{ answer }},
        {{ add_minutes('events.called_from_utc', '-coalesce(events.lead_minutes, ' ~ lead ~ ')') }}
            as notice_if_{{ answer }}_utc,
        {% endfor %}
        programs.has_capacity
        and (nominations.nomination is null or nominations.refused_by is not null)
            as lacks_nomination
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
    where case events.kind
            when 'emergency' then programs.family in ('emergency', 'pre_emergency')
            when 'pre_emergency'
                then programs.family = 'pre_emergency' or placed.may_be_pre_emergency
            when 'test' then programs.has_capacity
        end
),

reached as (
    select
        *,
        greatest(called_from_utc, max(called_until_utc) over (
            {{ same_hour }} order by called_from_utc, called_until_utc
            rows between unbounded preceding and 1 preceding
        )) as new_from_utc
    from called
    where calls_if_approved or calls_if_refused or lacks_nomination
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
    min(called_from_utc) over same_hour as called_from_utc,
    max(called_until_utc) over same_hour as called_until_utc,
    bool_and(is_program_assumed) over same_hour as is_program_assumed,
    bool_or(is_assessed) over same_hour as is_assessed,
    bool_or(is_elected_test) over same_hour as is_elected_test,
    sum(greatest({{ minutes_between('new_from_utc', 'called_until_utc') }}, 0)) over same_hour
        as dispatched_minutes,
    bit_or(row_bits) over same_hour as interval_bits,
    bit_or(case when calls_if_approved then row_bits else 0 end) over same_hour
    & bit_or(case when calls_if_refused then row_bits else 0 end) over same_hour as sure_bits,
    bit_or(case when not is_assessed then row_bits else 0 end) over same_hour as unassessed_bits,
    min(notice_if_approved_utc) over same_hour as notice_if_approved_utc,
    min(notice_if_refused_utc) over same_hour as notice_if_refused_utc
from reached
window same_hour as ({{ same_hour }})
-- The most particular row says what kind of call it was, and where.
qualify row_number() over (
        {{ same_hour }}
        order by
            is_listed desc, is_sub_zone desc, is_rto asc, names_lead_time desc, names_product desc
    ) = 1
