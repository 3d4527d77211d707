-- Each location's measured reduction, raised for losses (tariff 8.8) and not below zero in any hour
-- (an assumption). Readings of the event and of the hour before must not be estimates (tariff 8.3).
-- `held_by` is a rule that keeps the call out of settlement, whatever was measured.
-- `provisional_kwh` is the reduction as the inputs stand, held or not.

with calls as (
    select * from {{ ref('int_emergency_calls') }}
),

holds as (
    {{ first_holds('emergency', ['resource_id', 'registration_id']) }}
),

needed as (
    {% for hour in ['hour_start_utc', add_hours('reduction_start_utc', -1)] %}
    {{ 'union distinct' if not loop.first }}
    select
        location_id,
        reduction_start_utc,
        {{ hour }} as hour_start_utc
    from calls
    where unpaid_because is null
    {% endfor %}
),

estimates as (
    select distinct
        needed.location_id,
        needed.reduction_start_utc
    from needed
    inner join {{ ref('meter_hours') }} as meter
        on needed.location_id = meter.location_id and needed.hour_start_utc = meter.hour_start_utc
    where meter.is_estimated
),

measured as (
    select
        calls.*,
        chosen.economic_registration_id,
        chosen.subject_id as baseline_subject_id,
        chosen.cbl_method,
        chosen.capability_share,
        coalesce(calls.unpaid_because, holds.credits_held_by) as held_by,
        coalesce(
            calls.unpaid_because,
            holds.reduction_held_by,
            case when estimates.location_id is not null then 'estimated_meter_data' end,
            baseline.status
        ) as status,
        baseline.missing_location_id,
        baseline.missing_date,
        baseline.basis_dates,
        baseline.adjustment_kwh,
        baseline.cbl_kwh,
        baseline.metered_kwh,
        case when calls.refused_by is null then {{ not_below('baseline.reduction_kwh') }} end
        * chosen.capability_share * calls.loss_factor as provisional_kwh
    from calls
    left join holds
        on calls.event_id = holds.resource_id and calls.registration_id = holds.registration_id
    left join estimates
        on
            calls.location_id = estimates.location_id
            and calls.reduction_start_utc = estimates.reduction_start_utc
    left join {{ ref('int_emergency_baselines') }} as chosen
        on
            calls.event_id = chosen.event_id
            and calls.registration_id = chosen.registration_id
            and calls.location_id = chosen.location_id
            and calls.hour_start_utc = chosen.hour_start_utc
    left join {{ ref('int_baseline_hours') }} as baseline
        on
            baseline.purpose = 'emergency'
            and chosen.reference = baseline.reference
            and chosen.subject_id = baseline.subject_id
            and calls.hour_start_utc = baseline.hour_start_utc
)

select
    *,
    case when status = 'ok' then provisional_kwh end as reduction_kwh
from measured
