-- Each location's hour with its offer, and the registration's unbroken reduction that it is part
-- of, whatever the events' ids (tariff 8.8). A row with no minimum dispatch price takes the highest
-- on the registration. (An assumption.)

with hours as (
    select
        settled.*,
        calls.provider,
        calls.program,
        calls.zone,
        calls.unpaid_because,
        calls.is_payable and calls.hour_start_utc = calls.reduction_start_utc as starts_reduction,
        case when calls.refused_by is null then calls.shutdown_cost_usd end as shutdown_cost_usd,
        coalesce(
            calls.minimum_dispatch_usd_per_mwh,
            max(calls.minimum_dispatch_usd_per_mwh)
                over (partition by calls.event_id, calls.registration_id)
        ) as minimum_dispatch_usd_per_mwh,
        {{ run_number('calls.hour_start_utc', 'calls.registration_id, calls.unpaid_because') }}
            as run_number
    from {{ ref('emergency_settlement_hours') }} as settled
    inner join {{ ref('int_emergency_calls') }} as calls
        on
            settled.event_id = calls.event_id
            and settled.registration_id = calls.registration_id
            and settled.location_id = calls.location_id
            and settled.hour_start_utc = calls.hour_start_utc
)

select
    *,
    min(hour_start_utc) over (partition by registration_id, unpaid_because, run_number)
        as unbroken_from_utc
from hours
