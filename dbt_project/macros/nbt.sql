{# The `mw` or `bid` of each of an offer's pairs that has both. #}
{% macro offer_points(name, other) -%}
    {%- set values = [] -%}
    {%- for number in range(1, 21) -%}
        {%- set _ = values.append(
            'case when ' ~ other ~ number ~ ' is not null then ' ~ name ~ number ~ ' end'
        ) -%}
    {%- endfor -%}
    {{ list_of(values) }}
{%- endmacro %}

{#
    For each group of `keys`, the sum of `weight` x MW offered at or below each price of a grid with
    `per_dollar` prices to the dollar. A segment changes the curve's intercept and slope where it
    starts and where it ends, so running totals of those changes give every price in one pass.
#}
{% macro supply_curves(keys, weight, per_dollar) -%}
{%- set group = keys | join(', ') -%}
with bounds as (
    select
        cast(floor(least(nbt_window_low, 0)) * {{ per_dollar }} as int) as first_tick,
        cast(ceil(least(greatest(nbt_window_high, 300), 10000)) * {{ per_dollar }} as int) as last_tick
    from {{ source('run', 'settings') }}
),

segments as (
    select
        {{ group }},
        from_price,
        to_price,
        {{ weight }} * mw as mw,
        coalesce({{ weight }} * mw / nullif(to_price - from_price, 0), 0) as slope
    from {{ ref('int_nbt_offer_segments') }}
),

changes as (
    select {{ group }}, from_price as price, -slope * from_price as intercept, slope
    from segments
    where slope > 0
    union all
    select {{ group }}, to_price as price, mw + slope * from_price as intercept, -slope as slope
    from segments
),

ticks as (
    select
        {{ group }},
        cast(greatest(ceil(round(price * {{ per_dollar }}, 6)), first_tick) as int) as tick,
        intercept,
        slope
    from changes
    cross join bounds
    where round(price * {{ per_dollar }}, 6) <= last_tick
    union all
    select {{ group }}, {{ each_integer('first_tick', 'last_tick') }} as tick, 0 as intercept, 0 as slope
    from (select distinct {{ group }} from segments) as curves
    cross join bounds
),

totals as (
    select
        {{ group }},
        cast(tick as double) / {{ per_dollar }} as price_usd_per_mwh,
        {% for part in ['intercept', 'slope'] %}
        cast(
            sum(sum(cast({{ part }} as decimal(32, 14)))) over (partition by {{ group }} order by tick)
            as double
        ) as {{ part }}{{ ',' if not loop.last }}
        {% endfor %}
    from ticks
    group by {{ group }}, tick
)

select {{ group }}, price_usd_per_mwh, round(intercept + slope * price_usd_per_mwh, 6) as mw
from totals
{%- endmacro %}

{# Manual 11, 10.3.1: a threshold is due by the 15th of the month before. #}
{% macro nbt_due_date(month) -%}
    {{ add_days(add_months(month, -1), 14) }}
{%- endmacro %}

{# What a published version holds, beside its month, number, date and signature. #}
{% macro nbt_version_columns(relation) -%}
    {%- for name in [
        'status', 'computed_usd_per_mwh', 'threshold_mw', 'k', 'm', 'd', 'r_squared',
        'rmse_usd_per_mwh', 'window_low', 'window_high', 'reference_month', 'days_in_month',
        'day_count', 'hour_count', 'unit_count', 'new_zone_unit_count', 'offer_count',
        'cost_based_count', 'set_aside_count', 'offered_mw', 'assumed_fuel_share', 'default_fuel',
        'fuel_share', 'gas_spot', 'gas_forward', 'gas_ratio', 'oil_spot', 'oil_forward', 'oil_ratio',
        'coal_spot', 'coal_forward', 'coal_ratio', 'load_ids', 'windows_json', 'fingerprint'
    ] -%}
        {{ relation }}.{{ name }}{{ ', ' if not loop.last }}
    {%- endfor -%}
{%- endmacro %}
