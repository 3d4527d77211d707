-- Every hour in which a capacity location's reduction is measured: counted event and test hours,
-- and hours of an economic settlement that is pending, confirmed or estimated (tariff 8.9).
-- `reference` is the event, or the economic registration.

with members as (
    select * from {{ ref('int_registration_locations') }}
),

measured as (
    select
        kind,
        event_id as reference,
        subject_id,
        registration_id,
        location_id,
        delivery_year,
        operating_date,
        hour_start_utc,
        called_from_utc,
        called_until_utc,
        dispatched_minutes,
        assessment <> 'outside_availability' as is_available
    from {{ ref('int_capacity_event_hours') }}
    where is_counted
    union all
    select distinct
        'economic' as kind,
        dispatched.registration_id as reference,
        capacity.subject_id,
        capacity.registration_id,
        capacity.location_id,
        days.delivery_year,
        hours.operating_date,
        hours.hour_start_utc,
        hours.hour_start_utc as called_from_utc,
        {{ add_hours('hours.hour_start_utc', 1) }} as called_until_utc,
        60 as dispatched_minutes,
        true as is_available
    from {{ ref('int_dispatch_members') }} as dispatched
    inner join {{ ref('int_economic_curtailment_days') }} as settled
        on
            dispatched.registration_id = settled.registration_id
            and dispatched.operating_date = settled.operating_date
    inner join members as economic on dispatched.subject_id = economic.subject_id
    inner join members as capacity
        on
            economic.location_id = capacity.location_id
            and dispatched.operating_date between capacity.start_date and capacity.end_date
    inner join {{ ref('int_registration_spans') }} as spans
        on capacity.subject_id = spans.subject_id
    inner join {{ ref('int_dispatch_hours') }} as hours
        on
            dispatched.resource_id = hours.resource_id
            and dispatched.operating_date = hours.operating_date
    inner join {{ ref('int_calendar_days') }} as days on hours.operating_date = days.operating_date
    where
        dispatched.sells_economic_energy
        and spans.has_capacity
        and {{ backs_capacity('spans.status') }}
)

select
    measured.*,
    nominations.measurement,
    nominations.comparison_method,
    nominations.generator_meter_id,
    coalesce(nominations.is_one_minute_approved, false) and measured.dispatched_minutes < 60
    and not {{ is_performance_product('nominations.product') }} as may_use_minutes
from measured
left join {{ ref('stg_nominations') }} as nominations
    on
        measured.registration_id = nominations.registration_id
        and measured.location_id = nominations.location_id
        and measured.delivery_year = nominations.delivery_year
