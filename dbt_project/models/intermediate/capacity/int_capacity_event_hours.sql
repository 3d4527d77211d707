-- Whether each dispatched hour of a Full or Capacity Only location is assessed. A clock hour counts
-- if dispatched for 30 minutes or more (DD-1 K). A counted hour is assessed within the product's
-- months, days and hours, its number of calls and their length (Manual 18, 4.3.1). Tests are not
-- calls. A location is netted in the zone or sub-zone that first called it.
-- Under today's products, calls that share an hour make up its 30 minutes together (8.6).

{% set same_call = 'partition by event_id, registration_id, location_id' %}

with dispatched as (
    select
        events.*,
        days.day_type,
        days.delivery_year,
        days.delivery_start_year,
        spans.provider,
        {{ backs_capacity('spans.status') }} as is_confirmed,
        limits.counted_minutes
    from {{ ref('int_event_location_hours') }} as events
    inner join {{ ref('int_registration_spans') }} as spans on events.subject_id = spans.subject_id
    inner join {{ ref('int_calendar_days') }} as days on events.operating_date = days.operating_date
    cross join {{ ref('capacity_limits') }} as limits
    where spans.has_capacity
),

counted as (
    select
        dispatched.*,
        nominations.nomination,
        nominations.product,
        nominations.refused_by,
        dispatched.operating_date between nominations.outage_start_date
        and nominations.outage_end_date as is_on_outage,
        dispatched.dispatched_minutes >= dispatched.counted_minutes or (
            {{ is_performance_product('nominations.product') }}
            and dispatched.kind <> 'test'
            and 5 * bit_count(bit_or(
                case when dispatched.kind <> 'test' then dispatched.interval_bits end
            ) over (
                partition by
                    dispatched.registration_id, dispatched.location_id, dispatched.hour_start_utc
            )) >= dispatched.counted_minutes
        ) as is_counted
    from dispatched
    left join {{ ref('stg_nominations') }} as nominations
        on
            dispatched.registration_id = nominations.registration_id
            and dispatched.location_id = nominations.location_id
            and dispatched.delivery_year = nominations.delivery_year
),

windowed as (
    select
        counted.*,
        windows.max_calls,
        windows.max_hours,
        on_peak.product is not null as is_on_peak,
        case
            when not counted.is_confirmed then 'registration_not_confirmed'
            when not counted.is_counted then 'too_few_minutes'
            when counted.nomination is null then 'missing_nomination'
            -- A refused row's terms cannot be trusted to excuse an hour.
            when counted.refused_by is not null then null
            when windows.product is null then 'outside_availability'
            when counted.is_on_outage then 'maintenance_outage'
        end as excuse
    from counted
    left join {{ ref('capacity_products') }} as windows
        on counted.product = windows.product and {{ is_in_window('counted', 'windows') }}
    left join {{ ref('capacity_products') }} as on_peak
        on on_peak.product = 'limited' and {{ is_in_window('counted', 'on_peak') }}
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
    interval_bits,
    sure_bits,
    unassessed_bits,
    is_assessed,
    is_elected_test,
    day_type,
    is_counted and is_confirmed as is_counted,
    is_on_peak,
    case
        when excuse is not null then excuse
        when kind <> 'test' and call_number > max_calls then 'beyond_call_limit'
        when minutes_before >= max_hours * 60 then 'beyond_duration'
        else 'assessed'
    end as assessment
from numbered
