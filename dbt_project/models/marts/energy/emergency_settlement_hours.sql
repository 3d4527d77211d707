-- Emergency energy is paid at the real-time LMP, with no threshold (tariff 8.8). A registration's
-- event settles whole or not at all, and a forfeited one at 0 kW (tariff 8.7). Locations on one
-- baseline have one amount an hour, rounded once, which a running total splits among them.
-- One that stands denied, withdrawn or disputed is held, like an economic settlement.

with hours as (
    select
        calls.*,
        prices.lmp_usd_per_mwh as rt_lmp_usd_per_mwh,
        not coalesce(prices.is_verified, true) as has_unverified_price,
        coalesce(derations.deration_factor, 0) as deration_factor,
        claims.status as claim_status,
        claims.forfeit_reason,
        calls.is_payable and claims.forfeit_reason is null as is_paid,
        case
            when calls.unpaid_because = 'registration_not_in_force' then null
            when calls.is_payable and claims.forfeit_reason is null
                then calls.provisional_kwh / 1000 * {{ after_deration('derations') }}
            else 0
        end as provisional_mwh,
        coalesce(
            nullif(calls.held_by, 'capacity_only'),
            case
                when calls.is_payable and claims.forfeit_reason is null
                    then coalesce(
                            nullif(calls.status, 'ok'),
                            case when prices.lmp_usd_per_mwh is null then 'missing_price' end
                        )
            end,
            {{ unpaid_filing('claims.status', 'claims.forfeit_reason') }}
        ) as blocked_by
    from {{ ref('int_emergency_location_hours') }} as calls
    left join {{ ref('int_claims') }} as claims
        on
            claims.kind = 'emergency'
            and calls.registration_id = claims.registration_id
            and calls.event_date = claims.operating_date
    left join {{ ref('lmp_hours') }} as prices
        on
            prices.market = 'rt'
            and calls.pnode_id = prices.pnode_id
            and calls.hour_start_utc = prices.hour_start_utc
    left join {{ ref('stg_loss_derations') }} as derations
        on calls.edc = derations.edc and calls.hour_start_utc = derations.hour_start_utc
),

judged as (
    select
        *,
        min(blocked_by) over (partition by event_id, registration_id) as event_blocked_by,
        cast(
            provisional_mwh * case when is_paid then rt_lmp_usd_per_mwh else 0 end
            as decimal(28, 10)
        ) as exact_usd
    from hours
),

running as (
    select
        *,
        sum(exact_usd) over (
            partition by event_id, registration_id, hour_start_utc, baseline_subject_id
            order by location_id
        ) as running_usd
    from judged
),

credited as (
    select
        *,
        {{ cents(cents('running_usd') ~ ' - ' ~ cents('running_usd - exact_usd')) }} as credit_usd
    from running
)

select
    event_id,
    registration_id,
    location_id,
    hour_start_utc,
    operating_date,
    hour_ending,
    coalesce(event_blocked_by, claim_status, held_by) as status,
    forfeit_reason,
    cbl_method,
    economic_registration_id,
    cbl_kwh,
    metered_kwh,
    capability_share,
    reduction_kwh,
    is_payable,
    case when event_blocked_by is null then provisional_mwh end as delivered_mwh,
    rt_lmp_usd_per_mwh,
    case when event_blocked_by is null then credit_usd end as energy_credit_usd,
    missing_location_id,
    missing_date,
    reduction_start_utc,
    basis_dates,
    adjustment_kwh,
    loss_factor,
    deration_factor,
    pnode_id,
    has_unverified_price,
    provisional_mwh,
    credit_usd as provisional_energy_credit_usd
from credited
