-- PRD whitepaper, 15: the credit is committed MW x (weather-normalized peak / forecast) x scaling
-- factor x FPR x price, with third-auction MW at that auction's share of the price.
-- Manual 18, 9.4.4: from 2022/2023 it is paid only on days with a registration in force. From
-- 2024/2025, as PJM's posted credits show, it has no ratio of peaks.
-- 14: in an FRR service area a lower obligation takes its place, and penalties use the full price.
-- 11.1: unregistered MW cost FPR x (weighted price + the higher of 20% of it and $20) a day.

with committed as (
    select
        *,
        {{ comparable('bra_mw + third_ia_mw + frr_mw') }} as committed_mw,
        bra_mw + case when third_ia_mw = 0 then 0 else third_ia_mw * third_ia_share end as paid_mw
    from {{ ref('int_prd_commitment_days') }}
),

priced as (
    select
        *,
        final_zonal_capacity_price * (paid_mw + frr_mw) / nullif(committed_mw, 0)
            as weighted_usd_per_mw_day,
        case
            when held_by is not null then null
            when {{ comparable('committed_mw - registered_mw') }} <= 0 then 0
            when registration_blocked_by is null
                then {{ comparable('committed_mw - registered_mw') }}
        end as shortfall_mw,
        case
            when held_by is not null then null
            when paid_mw = 0 then 0
            when is_credit_by_registration and registered_count = 0
                then case when registration_blocked_by is null then 0 end
            else
                paid_mw * case
                    when not has_peak_ratio then 1
                    else weather_normalized_peak_mw / nullif(peak_forecast_mw, 0)
                end * final_zonal_scaling_factor * forecast_pool_requirement
                * final_zonal_capacity_price
        end as credit
    from committed
),

rated as (
    select
        priced.*,
        {{ prd_penalty_rate('priced', 'weighted_usd_per_mw_day') }} as penalty_usd_per_mw_day
    from priced
    cross join {{ source('run', 'settings') }} as settings
)

select
    provider,
    zone,
    operating_date,
    whole_zone,
    delivery_year,
    case
        when held_by is not null then held_by
        when shortfall_mw is null then registration_blocked_by
        when credit is null or (shortfall_mw > 0 and penalty_usd_per_mw_day is null)
            then 'missing_parameters'
        else 'settled'
    end as status,
    committed_mw,
    third_ia_mw,
    frr_mw,
    registered_mw,
    forecast_pool_requirement,
    final_zonal_capacity_price as zonal_usd_per_mw_day,
    weighted_usd_per_mw_day,
    penalty_usd_per_mw_day,
    {{ cents('credit') }} as credit_usd,
    case when held_by is null then frr_mw * forecast_pool_requirement end
        as obligation_reduction_mw,
    shortfall_mw,
    {{ cents('case when shortfall_mw = 0 then 0 else shortfall_mw * penalty_usd_per_mw_day end') }}
        as commitment_penalty_usd,
    case when credit = 0 then 0 else paid_mw end as paid_mw,
    third_ia_share,
    case when has_peak_ratio then weather_normalized_peak_mw end as weather_normalized_peak_mw,
    case when has_peak_ratio then peak_forecast_mw end as peak_forecast_mw,
    has_peak_ratio,
    final_zonal_scaling_factor
from rated
