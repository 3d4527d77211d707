-- Whether each dispatched hour of a Full or Capacity Only location is assessed. A clock hour counts
-- if dispatched for 30 minutes or more (DD-1 K). A counted hour is assessed within the product's
-- months, days and hours, its number of calls and their length (Manual 18, 4.3.1). Tests are not
-- calls. A location is netted in the zone or sub-zone that first called it.

{% set same_call = 'partition by event_id, registration_id, location_id' %}

with dispatched as (
    select
        events.*,
        days.day_type,
        days.delivery_year,
        spans.provider,
        spans.status = 'confirmed' as is_confirmed,
        events.dispatched_minutes >= limits.counted_minutes as is_counted
    from {{ ref('int_event_location_hours') }} as events
    inner join {{ ref('int_registration_spans') }} as spans on events.subject_id = spans.subject_id
    inner join {{ ref('int_calendar_days') }} as days on events.operating_date = days.operating_date
    cross join {{ ref('capacity_limits') }} as limits
    where spans.has_capacity
),

windowed as (
    select
        dispatched.*,
        windows.max_calls,
        windows.max_hours,
        on_peak.product is not null as is_on_peak,
        case
            when not dispatched.is_confirmed then 'registration_not_confirmed'
            when not dispatched.is_counted then 'too_few_minutes'
            when nominations.nomination is null then 'missing_nomination'
            -- A refused row's terms cannot be trusted to excuse an hour.
            when nominations.refused_by is not null then null
            when windows.product is null then 'outside_availability'
            when
                nominations.product = 'annual'
                and dispatched.operating_date >= nominations.outage_start_date
                and dispatched.operating_date <= nominations.outage_end_date
                then 'maintenance_outage'
        end as excuse
    from dispatched
    left join {{ ref('stg_nominations') }} as nominations
        on
            dispatched.registration_id = nominations.registration_id
            and dispatched.location_id = nominations.location_id
            and dispatched.delivery_year = nominations.delivery_year
    left join {{ ref('capacity_products') }} as windows
        on nominations.product = windows.product and {{ is_in_window('dispatched', 'windows') }}
    left join {{ ref('capacity_products') }} as on_peak
        on on_peak.product = 'limited' and {{ is_in_window('dispatched', 'on_peak') }}
),

timed as (
    select
        *,
        first_value(event_zone) over ({{ same_call }} order by hour_start_utc) as zone,
        min(case when excuse is null and kind <> 'test' then called_from_utc end)
            over ({{ same_call }}) as call_start_utc,
        sum(case when excuse is null then dispatched_minutes else 0 end)
            over ({{ same_call }}, operating_date order by hour_start_utc)
        - dispatched_minutes as minutes_before
    from windowed
),

numbered as (
    select
        *,
        dense_rank() over (
            partition by registration_id, location_id, delivery_year
            order by call_start_utc asc nulls last
        ) as call_number
    from timed
)

select
    event_id,
    kind,
    provider,
    zone,
    subject_id,
    registration_id,
    location_id,
    delivery_year,
    operating_date,
    hour_start_utc,
    hour_ending,
    called_from_utc,
    called_until_utc,
    dispatched_minutes,
    is_counted and is_confirmed as is_counted,
    is_on_peak,
    case
        when excuse is not null then excuse
        when kind <> 'test' and call_number > max_calls then 'beyond_call_limit'
        when minutes_before >= max_hours * 60 then 'beyond_duration'
        else 'assessed'
    end as assessment
from numbered
