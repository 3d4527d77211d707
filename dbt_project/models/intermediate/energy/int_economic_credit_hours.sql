{{ by_day(stored=false) }}

-- Energy is paid at the LMP when that is at least the Net Benefits threshold (Manual 11, 10.4.3).
-- A day-ahead hour earns its cleared MWh. Its balance is settled at the real-time price: an excess
-- behind the threshold, a shortfall bought back if the hour earned a credit. A real-time hour
-- earns what it delivered, which may be negative. An hour more than 20% from its dispatch is out of
-- band, and the whole difference is a deviation. (That it is the whole is an assumption.)

with hours as (
    select
        priced.*,
        priced.market = 'da' and priced.da_lmp_usd_per_mwh >= priced.nbt_usd_per_mwh
        and not coalesce(priced.is_unpaid, false) as is_da_paid,
        priced.rt_lmp_usd_per_mwh >= priced.nbt_usd_per_mwh as is_rt_paid,
        priced.delivered_mwh - priced.obligation_mw as excess_mwh,
        case
            when priced.is_worked_out
                then
                    {{ comparable('abs(priced.delivered_mwh - priced.obligation_mw)') }}
                    <= {{ comparable('terms.band_share * priced.obligation_mw') }}
        end as is_in_band
    from {{ ref('int_economic_hours') }} as priced
    cross join {{ ref('energy_terms') }} as terms
)

select
    *,
    case
        when not is_worked_out then null
        when is_da_paid then {{ cents('obligation_mw * da_lmp_usd_per_mwh') }}
        else 0
    end as da_credit_usd,
    case
        when not is_worked_out then null
        when market = 'da' and ((excess_mwh > 0 and is_rt_paid) or (excess_mwh < 0 and is_da_paid))
            then {{ cents('excess_mwh * rt_lmp_usd_per_mwh') }}
        else 0
    end as balance_usd,
    case
        when not is_worked_out then null
        when market = 'rt' and is_rt_paid then {{ cents('delivered_mwh * rt_lmp_usd_per_mwh') }}
        else 0
    end as rt_energy_usd,
    case when is_in_band then 0 when not is_in_band then abs(excess_mwh) end as deviation_mwh
from hours
