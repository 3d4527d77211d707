{# A zone's usual name, where the text is Data Miner's load code for it. Other text is kept. #}
{% macro zone_name(text) -%}
    coalesce(
        (select max(codes.zone) from {{ ref('zones') }} as codes where codes.load_code = {{ text }}),
        {{ text }}
    )
{%- endmacro %}
