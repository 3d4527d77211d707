-- PRD whitepaper, 8: the preliminary forecast is reduced by the base auction's commitments,
-- and the final forecast by that and the third auction's. 4: an LDA's rise is that of its zones'
-- forecasts together. A refused commitment leaves its zone and the RTO with no adjusted forecast.

with parameters as (
    {{ current_rows('prd_parameters', ['delivery_year', 'zone']) }}
),

preliminary as (
    select
        delivery_year,
        {{ zone_name('zone') }} as zone,
        lda,
        preliminary_forecast_mw
    from parameters
    where refused_by is null
),

areas as (
    select false as is_rto
    union all
    select true as is_rto
),

committed as (
    select
        positions.delivery_year,
        {% for auction in ['bra', 'third_ia'] %}
        case when count(positions.refused_by) = 0 then {{ exact_sum(
            "case when positions.auction = '" ~ auction ~ "' then positions.nominal_mw else 0 end"
        ) }} end as {{ auction }}_mw,
        {% endfor %}
        case when areas.is_rto then 'RTO' else positions.whole_zone end as zone
    from {{ ref('stg_prd_positions') }} as positions
    cross join areas
    where positions.kind = 'commitment'
    group by all
),

zones as (
    select
        coalesce(preliminary.delivery_year, committed.delivery_year) as delivery_year,
        coalesce(preliminary.zone, committed.zone) as zone,
        coalesce(preliminary.lda, preliminary.zone, committed.zone) as lda,
        max(preliminary.preliminary_forecast_mw) as preliminary_mw,
        max(case when committed.zone is null then 0 else committed.bra_mw end) as bra_mw,
        max(case when committed.zone is null then 0 else committed.third_ia_mw end) as third_ia_mw
    from preliminary
    full join committed
        on preliminary.delivery_year = committed.delivery_year and preliminary.zone = committed.zone
    group by all
),

forecasts as (
    select
        zones.*,
        posted.own_peak_forecast_mw as final_mw,
        posted.own_peak_forecast_mw - zones.preliminary_mw as rise_mw
    from zones
    left join {{ ref('stg_capacity_parameters') }} as posted
        on zones.delivery_year = posted.delivery_year and zones.zone = posted.zone
    qualify row_number() over (partition by zones.delivery_year, zones.zone order by zones.lda) = 1
)

select
    delivery_year,
    zone,
    lda,
    bra_mw,
    third_ia_mw,
    preliminary_mw,
    preliminary_mw - bra_mw as adjusted_preliminary_mw,
    final_mw,
    final_mw - bra_mw - third_ia_mw as adjusted_final_mw,
    case when count(rise_mw) over by_lda = count(*) over by_lda
            then {{ comparable('greatest(sum(rise_mw) over by_lda, 0)') }}
    end as lda_rise_mw
from forecasts
window by_lda as (partition by delivery_year, lda)
