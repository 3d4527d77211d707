-- Which baseline measures each call (Manual 11, 10.4.5; tariff 8.3 and 8.8). A location on an
-- economic registration that was approved before the emergency settlement was filed takes that CBL,
-- if both registrations have the same locations or a dispatch hour overlaps. It is credited its
-- share, by capability, of that registration's reduction. Only overlapping hours are prorated: in
-- the others, a location whose fellows were not called has the same method on its own load, unless
-- that needs the whole registration's weather factor or sample.
-- A location whose meter is registered as its generator's is measured on that output. Any other
-- takes its load in the hour before, and a residential sample is measured whole (tariff 8.11).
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

generators as (
    select distinct
        calls.location_id,
        calls.operating_date,
        calls.registration_id
    from calls
    inner join {{ ref('int_registration_locations') }} as locations
        on
            calls.location_id = locations.location_id
            and calls.operating_date between locations.start_date and locations.end_date
    inner join {{ ref('int_registration_spans') }} as spans
        on locations.subject_id = spans.subject_id
    where spans.cbl_method = 'metered_generation' and spans.status = 'confirmed'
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

overlapping_hours as (
    select distinct
        location_id,
        hour_start_utc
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
        economic.capability_share,
        greatest(calls.operating_date, economic.start_date) as lender_date,
        in_common.location_count < economic.location_count
        and overlapping_hours.location_id is null
        and economic.participants is null
        and coalesce(methods.adjustment <> 'wsa', true) as is_alone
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
    left join overlapping_hours
        on
            calls.location_id = overlapping_hours.location_id
            and calls.hour_start_utc = overlapping_hours.hour_start_utc
    left join {{ ref('int_cbl_methods') }} as methods on economic.cbl_method = methods.cbl_method
    left join generators
        on
            calls.registration_id = generators.registration_id
            and calls.location_id = generators.location_id
            and calls.operating_date = generators.operating_date
    where
        (generators.location_id is null or economic.cbl_method = 'metered_generation')
        and (
            (overlapping.event_id is not null and calls.operating_date >= economic.start_date)
            or (
                calls.location_count = in_common.location_count
                and economic.location_count = in_common.location_count
            )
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
    calls.event_date,
    least(calls.reduction_start_utc, case
        when chosen.subject_id is not null and calls.hour_start_utc <= overnight.last_hour_utc
            then overnight.reduction_start_utc
    end) as reduction_start_utc,
    chosen.economic_registration_id,
    chosen.lender_date,
    coalesce(chosen.economic_registration_id, cast(calls.reduction_start_utc as string))
        as reference,
    coalesce(
        case
            when chosen.is_alone then null
            when chosen.subject_id is not null then chosen.subject_id
            when calls.is_sample then calls.subject_id
        end,
        {{ location_subject('calls.location_id') }}
    ) as subject_id,
    coalesce(
        chosen.cbl_method,
        case when generators.location_id is null then 'hour_before' else 'metered_generation' end
    ) as cbl_method,
    coalesce(
        case when chosen.is_alone then 1 else chosen.capability_share end,
        cast(1 as double) / case when calls.is_sample then calls.location_count else 1 end
    ) as capability_share
from calls
left join chosen
    on
        calls.event_id = chosen.event_id
        and calls.registration_id = chosen.registration_id
        and calls.location_id = chosen.location_id
        and calls.hour_start_utc = chosen.hour_start_utc
left join generators
    on
        calls.registration_id = generators.registration_id
        and calls.location_id = generators.location_id
        and calls.operating_date = generators.operating_date
left join {{ ref('int_overnight_reductions') }} as overnight
    on
        calls.location_id = overnight.location_id
        and calls.operating_date = overnight.operating_date
