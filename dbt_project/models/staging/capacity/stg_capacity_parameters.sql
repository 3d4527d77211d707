-- The parameters of each zone and sub-zone. Each is its own row's, else its zone's, else the RTO's,
-- else the figure that PJM posted for the base auction. Nothing is taken from beyond a refused row,
-- so what needs it says that its parameters are missing. Manual 18, 8.4A: the charge rate is Net
-- CONE x days / 30, the LDA's through 2025/2026 and the RTO's after. The stop-loss is 1.5 x days x
-- Net CONE through 2024/2025, and the auction price after. The RTO's peak loads are no zone's.

{% set levels = ['own', 'zonal', 'rto'] %}
{% set zone_levels = ['own', 'zonal'] %}
{% set ratio_terms = ['peak_forecast_mw', 'weather_normalized_peak_mw'] %}

with loaded as (
    {{ current_rows('capacity_parameters', ['delivery_year', 'zone']) }}
),

named as (
    select
        *,
        {{ zone_name('zone') }} as area
    from loaded
),

given as (
    select * from named
    qualify row_number() over (
            partition by delivery_year, area
            order by refused_by asc nulls last, precedence desc, line desc
        ) = 1
),

years as (
    select delivery_year from given
    union distinct
    select delivery_year from {{ ref('posted_parameters') }}
),

names as (
    select area as zone from given
    union distinct
    select zone from {{ ref('zone_ldas') }}
),

areas as (
    select
        years.delivery_year,
        {{ capacity_year('years.delivery_year') }} as start_year,
        {{ days_between(
            day_of_delivery_year('years.delivery_year', 6, 1),
            day_of_delivery_year('years.delivery_year', 6, 1, -1)
        ) }} as year_days,
        names.zone,
        coalesce(ldas.whole_zone, {{ whole_zone('names.zone') }}) as whole_zone
    from years
    cross join names
    left join {{ ref('zone_ldas') }} as ldas on names.zone = ldas.zone
),

placed as (
    select
        areas.*,
        ldas.lda,
        ldas.earlier_lda
    from areas
    left join {{ ref('zone_ldas') }} as ldas on ldas.zone in (areas.zone, areas.whole_zone)
    qualify row_number() over (
            partition by areas.delivery_year, areas.zone order by ldas.zone = areas.zone desc
        ) = 1
),

posted as (
    select
        placed.*,
        placed.start_year >= limits.rto_cone_first_year as takes_rto_cone,
        placed.start_year >= limits.price_stop_loss_first_year as stops_on_price,
        cast(placed.year_days as double) / limits.rate_divisor_hours as rate_for_each_usd,
        cast(placed.year_days as double) * limits.stop_loss_multiple as stop_loss_for_each_usd,
        of_rto.forecast_pool_requirement,
        of_rto.elcc,
        case
            when placed.start_year >= limits.rto_cone_first_year then of_rto.net_cone
            else coalesce(of_lda.net_cone, of_earlier_lda.net_cone)
        end as net_cone,
        coalesce(of_lda.auction_price, of_earlier_lda.auction_price) as auction_price
    from placed
    cross join {{ ref('capacity_limits') }} as limits
    {% for alias, lda in [
        ('of_rto', "'RTO'"), ('of_lda', 'placed.lda'), ('of_earlier_lda', 'placed.earlier_lda')
    ] %}
    left join {{ ref('posted_parameters') }} as {{ alias }}
        on placed.delivery_year = {{ alias }}.delivery_year and {{ lda }} = {{ alias }}.lda
    {% endfor %}
)

select
    posted.delivery_year,
    posted.zone,
    {% for name in [
        'dr_factor', 'final_zonal_capacity_price', 'third_ia_share', 'final_zonal_scaling_factor',
        'plc_scaling_factor', 'winter_weather_factor'
    ] %}
    {{ first_given(levels, '@.' ~ name) }} as {{ name }},
    {% endfor %}
    {% for name in ['forecast_pool_requirement', 'elcc'] %}
    {{ first_given(levels, '@.' ~ name, 'posted.' ~ name) }} as {{ name }},
    coalesce(own.{{ name }}, zonal.{{ name }}, rto.{{ name }}) is null
    and posted.{{ name }} is not null as is_{{ name }}_posted,
    {% endfor %}
    {{ first_given(zone_levels, '@.peak_forecast_mw') }} as peak_forecast_mw,
    -- The two terms of this ratio come from one row.
    {% for name in ratio_terms %}
    {{ first_given(
        zone_levels, 'case when @.' ~ ratio_terms | join(' + @.') ~ ' > 0 then @.' ~ name ~ ' end'
    ) }} as ratio_{{ name }},
    {% endfor %}
    case when own.refused_by is null then own.peak_forecast_mw end as own_peak_forecast_mw,
    {{ first_given(
        levels,
        "coalesce(@.non_performance_rate, case when @.area = 'RTO' or not posted.takes_rto_cone"
        ~ ' then posted.rate_for_each_usd * @.net_cone end)',
        'posted.rate_for_each_usd * posted.net_cone'
    ) }} as non_performance_usd_per_mwh,
    {{ first_given(
        levels,
        "case when @.area = 'RTO' or not posted.takes_rto_cone then @.net_cone end",
        'posted.net_cone'
    ) }} as net_cone_usd_per_mw_day,
    {{ first_given(
        levels,
        'coalesce(@.stop_loss, posted.stop_loss_for_each_usd'
        ~ ' * case when posted.stops_on_price then @.auction_price else @.net_cone end)',
        'posted.stop_loss_for_each_usd'
        ~ ' * case when posted.stops_on_price then posted.auction_price else posted.net_cone end'
    ) }} as stop_loss_usd_per_mw,
    {{ first_given(levels, '@.non_curtailment_rate') }} as non_curtailment_usd_per_mwh,
    {{ first_given(levels, '@.auction_price', 'posted.auction_price') }} as auction_usd_per_mw_day,
    posted.year_days,
    own.file,
    own.line
from posted
{% for alias, area in [('own', 'posted.zone'), ('zonal', 'posted.whole_zone'), ('rto', "'RTO'")] %}
left join given as {{ alias }}
    on posted.delivery_year = {{ alias }}.delivery_year and {{ area }} = {{ alias }}.area
{% endfor %}
