-- A registration's rows and its locations' each have their own dates. A span is a run of days on
-- which the same rows are in force, so that nothing about the registration changes within it.
-- A row with no usable end date is refused; it is kept open-ended so that it holds its days.

with registrations as (
    select
        *,
        case when end_date >= start_date then end_date else cast('9999-01-01' as date) end
            as last_date
    from {{ ref('stg_registrations') }}
),

changes as (
    select
        registration_id,
        start_date as changes_on
    from registrations
    union distinct
    select
        registration_id,
        {{ add_days('last_date', 1) }} as changes_on
    from registrations
    union distinct
    select
        registrations.registration_id,
        periods.start_date as changes_on
    from registrations
    inner join {{ ref('stg_location_periods') }} as periods
        on
            registrations.location_id = periods.location_id
            and periods.start_date between registrations.start_date and registrations.last_date
),

spans as (
    select
        registration_id,
        changes_on as start_date,
        {{ add_days(
            'lead(changes_on) over (partition by registration_id order by changes_on)', -1
        ) }} as end_date
    from changes
)

select
    {{ joined(["'registration '", 'spans.registration_id', "' from '", 'spans.start_date']) }}
        as subject_id,
    spans.registration_id,
    spans.start_date,
    spans.end_date,
    registrations.location_id,
    registrations.provider,
    registrations.program,
    registrations.may_be_pre_emergency,
    registrations.cbl_method,
    registrations.wsa_kw_per_degree_f,
    registrations.normal_output_kw,
    registrations.participants,
    registrations.dispatch_group,
    registrations.ancillary_services,
    registrations.status,
    registrations.stated_status,
    registrations.minimum_dispatch_usd_per_mwh,
    registrations.shutdown_cost_usd,
    locations.location_id is not null as is_known_location,
    locations.edc,
    locations.lse,
    locations.is_lse_expected,
    locations.business_segment,
    locations.reserve_area,
    locations.zone,
    locations.sub_zone,
    locations.pnode_id,
    locations.loss_factor,
    locations.capability_kw,
    locations.peak_load_kw,
    locations.metering,
    locations.file as location_file,
    locations.line as location_line,
    coalesce(registrations.refused_by, locations.refused_by) as refused_by,
    registrations.file,
    registrations.line
from spans
inner join registrations
    on
        spans.registration_id = registrations.registration_id
        and spans.start_date between registrations.start_date and registrations.last_date
left join {{ ref('stg_location_periods') }} as locations
    on {{ location_on('locations', 'registrations.location_id', 'spans.start_date') }}
-- Where a location's rows overlap, the one that starts later stands.
qualify row_number() over (
        partition by spans.registration_id, spans.start_date, registrations.location_id
        order by registrations.start_date desc
    ) = 1
