-- The hours in which any program asked a location to reduce, or measured it: a bit for each hour
-- ending. A generator's meter is called with its site. Every assessment interval counts for every
-- site that sells capacity or PRD, whatever its zone.

with wanted as (
    select location_id from {{ ref('int_reading_ranges') }}
    where is_uneven or has_estimates
),

nominations as (
    select * from {{ ref('stg_nominations') }}
),

meters as (
    select
        location_id,
        location_id as read_id
    from wanted
    union distinct
    select
        nominations.location_id,
        wanted.location_id as read_id
    from nominations
    inner join wanted on nominations.generator_meter_id = wanted.location_id
),

prd_sites as (
    select
        registered.provider,
        registered.location_id,
        greatest(registered.start_date, locations.start_date) as start_date,
        least(registered.end_date, locations.end_date) as end_date,
        locations.zone,
        locations.sub_zone
    from {{ source('raw', 'prd_registrations') }} as registered
    inner join {{ ref('stg_location_periods') }} as locations
        on registered.location_id = locations.location_id
),

assessed_sites as (
    select
        location_id,
        start_date,
        end_date
    from prd_sites
    union distinct
    select
        location_id,
        first_date as start_date,
        last_date as end_date
    from nominations
),

spans as (
    select
        cast(null as string) as provider,
        start_utc,
        coalesce(end_utc, {{ add_minutes('start_utc', 5) }}) as end_utc
    from {{ source('raw', 'assessment_intervals') }}
    where coalesce(pai_description, '') <> 'no_pai'
    union all
    select
        provider,
        start_utc,
        end_utc
    from {{ source('raw', 'prd_tests') }}
),

span_hours as (
    select distinct
        spans.provider,
        calendar.operating_date,
        calendar.hour_ending
    from spans
    inner join {{ ref('int_calendar_hours') }} as calendar
        on
            {{ hour_of('spans.start_utc') }} <= calendar.hour_start_utc
            and spans.end_utc > calendar.hour_start_utc
),

hours as (
    select
        locations.location_id,
        dispatched.operating_date,
        dispatched.hour_ending
    from {{ ref('int_registration_locations') }} as locations
    inner join {{ ref('int_dispatch_members') }} as members
        on locations.subject_id = members.subject_id
    inner join {{ ref('int_dispatch_hours') }} as dispatched
        on
            members.resource_id = dispatched.resource_id
            and members.operating_date = dispatched.operating_date
    where locations.location_id in (select meters.location_id from meters)
    union all
    select
        location_id,
        operating_date,
        hour_ending
    from {{ ref('int_event_location_hours') }}
    {% for sites, calls, condition in [
        ('prd_sites', ref('int_event_hours'), 'calls.zone in (sites.zone, sites.sub_zone)'),
        ('prd_sites', 'span_hours', 'sites.provider = calls.provider'),
        ('assessed_sites', 'span_hours', 'calls.provider is null'),
    ] %}
    union all
    select
        sites.location_id,
        calls.operating_date,
        calls.hour_ending
    from {{ sites }} as sites
    inner join {{ calls }} as calls
        on calls.operating_date between sites.start_date and sites.end_date and {{ condition }}
    where sites.location_id in (select meters.location_id from meters)
    {% endfor %}
)

select
    meters.read_id as location_id,
    hours.operating_date,
    bit_or({{ bit_at('hours.hour_ending') }}) as call_bits
from meters
inner join hours on meters.location_id = hours.location_id
group by meters.read_id, hours.operating_date
