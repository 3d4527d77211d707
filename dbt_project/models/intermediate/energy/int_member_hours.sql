{{ by_day() }}

-- Each member's measured reduction in each hour of its resource's dispatch, and what it delivers:
-- that reduction raised for line losses and de-rated for transmission losses, less the part that an
-- emergency pays for. A forfeited settlement delivers 0 kW (Manual 11, 10.4.3), and so needs no
-- baseline. One that stands denied, withdrawn or disputed is held until it is refiled or forfeited.
-- `blocked_by` is why the delivery does not count, and `provisional_mwh` what it is all the same.

with holds as (
    {{ first_holds('economic', ['resource_id', 'registration_id', 'operating_date']) }}
),

emergencies as (
    select
        resource_id,
        registration_id,
        hour_start_utc,
        {{ exact_sum('resource_share') }} as resource_share,
        {{ exact_sum('registration_share * loss_factor') }} as loss_factor
    from {{ ref('int_overlap_hours') }}
    group by resource_id, registration_id, hour_start_utc
),

hours as (
    select
        members.resource_id,
        members.registration_id,
        hours.hour_start_utc,
        hours.operating_date,
        hours.hour_ending,
        members.provider,
        members.program,
        members.zone,
        members.pnode_id,
        members.loss_factor,
        members.cbl_method,
        coalesce(holds.reduction_held_by, baseline.status) as status,
        baseline.missing_location_id,
        baseline.missing_date,
        coalesce(baseline.has_skipped_days, false) as has_skipped_days,
        baseline.cbl_kwh,
        case when holds.reduction_held_by is null then baseline.early_cbl_kwh end as early_cbl_kwh,
        baseline.is_adjusted,
        members.loss_factor * {{ after_deration('derations') }} as derated_loss_factor,
        baseline.adjustment_kwh,
        baseline.metered_kwh,
        baseline.reduction_kwh,
        claims.resource_status,
        claims.final_reason,
        claims.forfeit_reason,
        coalesce(emergencies.resource_share, 0) as emergency_share,
        coalesce(
            {{ comparable('members.loss_factor - emergencies.loss_factor') }}, members.loss_factor
        )
        * {{ after_deration('derations') }} as delivery_factor,
        members.refused_by is null and hours.refused_by is null as is_usable,
        coalesce(
            holds.credits_held_by,
            case when claims.forfeit_reason is null then nullif(baseline.status, 'ok') end,
            {{ unpaid_filing('claims.resource_status', 'claims.forfeit_reason') }}
        ) as blocked_by
    from {{ ref('int_dispatch_members') }} as members
    inner join {{ ref('int_dispatch_hours') }} as hours
        on members.resource_id = hours.resource_id and members.operating_date = hours.operating_date
    left join holds
        on
            members.resource_id = holds.resource_id
            and members.registration_id = holds.registration_id
            and members.operating_date = holds.operating_date
    left join {{ ref('int_baseline_hours') }} as baseline
        on
            baseline.purpose = 'economic'
            and members.registration_id = baseline.reference
            and hours.hour_start_utc = baseline.hour_start_utc
    left join {{ ref('int_member_claims') }} as claims
        on
            members.resource_id = claims.resource_id
            and members.registration_id = claims.registration_id
            and members.operating_date = claims.operating_date
    left join emergencies
        on
            members.resource_id = emergencies.resource_id
            and members.registration_id = emergencies.registration_id
            and hours.hour_start_utc = emergencies.hour_start_utc
    left join {{ ref('stg_loss_derations') }} as derations
        on members.edc = derations.edc and hours.hour_start_utc = derations.hour_start_utc
),

delivered as (
    select
        *,
        case
            when not is_usable then null
            when forfeit_reason is not null then 0
            else reduction_kwh / 1000 * delivery_factor
        end as provisional_mwh
    from hours
)

select
    resource_id,
    registration_id,
    hour_start_utc,
    operating_date,
    hour_ending,
    provider,
    program,
    zone,
    pnode_id,
    loss_factor,
    cbl_method,
    status,
    missing_location_id,
    missing_date,
    has_skipped_days,
    case when status = 'ok' then cbl_kwh end as cbl_kwh,
    case when status = 'ok' then adjustment_kwh end as adjustment_kwh,
    case when status = 'ok' then metered_kwh end as metered_kwh,
    case when status = 'ok' then reduction_kwh end as reduction_kwh,
    early_cbl_kwh,
    is_adjusted,
    derated_loss_factor,
    resource_status,
    final_reason,
    forfeit_reason,
    emergency_share,
    delivery_factor,
    blocked_by,
    provisional_mwh,
    case when blocked_by is null then provisional_mwh end as delivered_mwh
from delivered
