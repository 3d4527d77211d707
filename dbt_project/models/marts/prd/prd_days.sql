-- Each day's PRD credit and commitment penalty, held as they are in `amounts`.

with days as (
    select * from {{ ref('int_prd_days') }}
)

select
    days.provider,
    days.zone,
    days.operating_date,
    days.whole_zone,
    days.delivery_year,
    coalesce(credit_holds.rule, penalty_holds.rule, days.status) as status,
    days.committed_mw,
    days.third_ia_mw,
    days.frr_mw,
    days.registered_mw,
    days.forecast_pool_requirement,
    days.zonal_usd_per_mw_day,
    days.weighted_usd_per_mw_day,
    days.penalty_usd_per_mw_day,
    case when credit_holds.rule is null then days.credit_usd end as credit_usd,
    days.obligation_reduction_mw,
    case when penalty_holds.rule is null then days.shortfall_mw end as shortfall_mw,
    case when penalty_holds.rule is null then days.commitment_penalty_usd end
        as commitment_penalty_usd,
    days.paid_mw,
    days.third_ia_share,
    days.weather_normalized_peak_mw,
    days.peak_forecast_mw,
    days.final_zonal_scaling_factor,
    days.has_peak_ratio,
    days.credit_usd as provisional_credit_usd,
    days.commitment_penalty_usd as provisional_commitment_penalty_usd
from days
{{ join_first_hold('credit_holds', 'days', 'prd', "'prd_credit'") }}
{{ join_first_hold('penalty_holds', 'days', 'prd', "'prd_commitment_penalty'") }}
