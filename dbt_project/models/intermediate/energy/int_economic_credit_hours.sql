-- Energy is paid at the LMP when that is at least the Net Benefits threshold (Manual 11, 10.4.3).
-- A day-ahead hour earns its cleared MWh. Its balance is settled at the real-time price: an excess
-- behind the threshold, a shortfall bought back if the hour earned a credit. A real-time hour
-- earns what it delivered, which may be negative.

with hours as (
    select
        *,
        status = 'estimated' as is_settled,
        market = 'da' and da_lmp_usd_per_mwh >= nbt_usd_per_mwh as is_da_paid,
        rt_lmp_usd_per_mwh >= nbt_usd_per_mwh as is_rt_paid,
        delivered_mwh - dispatched_mw as excess_mwh
    from {{ ref('int_economic_hours') }}
)

select
    *,
    case
        when not is_settled then null
        when is_da_paid then {{ cents('dispatched_mw * da_lmp_usd_per_mwh') }}
        else 0
    end as da_credit_usd,
    case
        when not is_settled then null
        when market = 'da' and ((excess_mwh > 0 and is_rt_paid) or (excess_mwh < 0 and is_da_paid))
            then {{ cents('excess_mwh * rt_lmp_usd_per_mwh') }}
        else 0
    end as balance_usd,
    case
        when not is_settled then null
        when market = 'rt' and is_rt_paid then {{ cents('delivered_mwh * rt_lmp_usd_per_mwh') }}
        else 0
    end as rt_energy_usd
from hours
