-- Which baseline measures each call (Manual 11, 10.4.5; tariff 8.8). A location on an economic
-- registration that was approved before the emergency settlement was filed takes that CBL, if both
-- registrations have the same locations or a dispatch hour overlaps. It is then credited its share,
-- by capability, of that registration's reduction. Any other takes its load in the hour before,
-- and a residential sample is measured whole (tariff 8.11).
-- A confirmed registration counts as approved from its start date. (An assumption.)

with calls as (
    select * from {{ ref('int_emergency_calls') }}
    where unpaid_because is null
),

economic as (
    select
        spans.*,
        locations.location_id,
        {{ capability_share('locations.capability_kw', 'spans.subject_id') }} as capability_share
    from {{ ref('int_registration_spans') }} as spans
    inner join {{ ref('int_registration_locations') }} as locations
        on spans.subject_id = locations.subject_id
    where spans.sells_economic_energy and spans.status = 'confirmed'
),

in_common as (
    select
        locations.subject_id,
        economic.subject_id as economic_subject_id,
        count(*) as location_count
    from {{ ref('int_registration_locations') }} as locations
    inner join economic on locations.location_id = economic.location_id
    where locations.subject_id in (select calls.subject_id from calls)
    group by locations.subject_id, economic.subject_id
),

overlapping as (
    select distinct
        event_id,
        emergency_registration_id,
        registration_id
    from {{ ref('int_overlap_hours') }}
),

chosen as (
    select
        calls.event_id,
        calls.registration_id,
        calls.location_id,
        calls.hour_start_utc,
        economic.registration_id as economic_registration_id,
        economic.subject_id,
        economic.cbl_method,
        economic.capability_share
    from calls
    inner join {{ ref('int_claims') }} as claims
        on
            claims.kind = 'emergency'
            and calls.registration_id = claims.registration_id
            and calls.event_date = claims.operating_date
    inner join economic
        on
            calls.location_id = economic.location_id
            and calls.operating_date <= economic.end_date
            and (
                calls.operating_date >= economic.start_date
                or claims.submitted_on > economic.start_date
            )
    inner join in_common
        on
            calls.subject_id = in_common.subject_id
            and economic.subject_id = in_common.economic_subject_id
    left join overlapping
        on
            calls.event_id = overlapping.event_id
            and calls.registration_id = overlapping.emergency_registration_id
            and economic.registration_id = overlapping.registration_id
    where
        (overlapping.event_id is not null and calls.operating_date >= economic.start_date)
        or (
            calls.location_count = in_common.location_count
            and economic.location_count = in_common.location_count
        )
    qualify row_number() over (
            partition by
                calls.event_id, calls.registration_id, calls.location_id, calls.hour_start_utc
            order by overlapping.event_id nulls last, economic.start_date, economic.registration_id
        ) = 1
)

select
    calls.event_id,
    calls.registration_id,
    calls.location_id,
    calls.hour_start_utc,
    calls.operating_date,
    calls.reduction_start_utc,
    chosen.economic_registration_id,
    coalesce(chosen.economic_registration_id, cast(calls.reduction_start_utc as string))
        as reference,
    coalesce(
        chosen.subject_id,
        case when calls.is_sample then calls.subject_id end,
        {{ location_subject('calls.location_id') }}
    ) as subject_id,
    coalesce(chosen.cbl_method, 'hour_before') as cbl_method,
    coalesce(
        chosen.capability_share,
        cast(1 as double) / case when calls.is_sample then calls.location_count else 1 end
    ) as capability_share
from calls
left join chosen
    on
        calls.event_id = chosen.event_id
        and calls.registration_id = chosen.registration_id
        and calls.location_id = chosen.location_id
        and calls.hour_start_utc = chosen.hour_start_utc
