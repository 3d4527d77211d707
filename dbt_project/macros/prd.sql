{# The zone that holds a sub-zone, as the locations say or else as PSEG-NORTH does by its name. #}
{% macro whole_zone(zone) -%}
    coalesce(
        {{ looked_up(ref('stg_locations'), 'sub_zone', 'zone', zone) }},
        nullif(regexp_extract({{ zone }}, '^(PSEG|DPL)[-_ ]', 1), ''),
        {{ zone }}
    )
{%- endmacro %}

{# The day in the calendar year in which a delivery year such as `2025/2026` starts, or before it. #}
{% macro day_of_delivery_year(delivery_year, month, day, years_before=0) -%}
    make_date(cast(substring({{ delivery_year }}, 1, 4) as int) - ({{ years_before }}), {{ month }}, {{ day }})
{%- endmacro %}

{# A penalty's $/MW-day on nominal MW, with its adder taken on `adder_price`. Needs `settings`. #}
{% macro prd_penalty_rate(day, adder_price) -%}
    {{ day }}.forecast_pool_requirement * (
        {{ day }}.weighted_usd_per_mw_day
        + {{ not_below('settings.prd_adder_share * ' ~ day ~ '.' ~ adder_price, 'settings.prd_adder_floor') }}
    )
{%- endmacro %}
