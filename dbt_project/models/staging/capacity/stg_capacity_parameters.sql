-- A refused row counts as absent, so what needs it says that its parameters are missing.

with posted as (
    {{ current_rows('capacity_parameters', ['delivery_year', 'zone']) }}
),

named as (
    select
        *,
        {{ zone_name('zone') }} as usual_zone
    from posted
    where refused_by is null
)

select
    delivery_year,
    usual_zone as zone,
    forecast_pool_requirement,
    dr_factor,
    final_zonal_capacity_price,
    third_ia_share,
    final_zonal_scaling_factor,
    peak_forecast_mw,
    weather_normalized_peak_mw,
    plc_scaling_factor,
    elcc,
    winter_weather_factor,
    non_performance_rate as non_performance_usd_per_mwh,
    stop_loss as stop_loss_usd_per_mw,
    file,
    line
from named
qualify row_number() over (
        partition by delivery_year, usual_zone order by precedence desc, line desc
    ) = 1
