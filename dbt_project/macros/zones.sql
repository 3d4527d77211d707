{# A zone's usual name, where the text is Data Miner's load code for it. Other text is kept. #}
{% macro zone_name(text) -%}
    coalesce(
        (
            select max(codes.zone_name)
            from (select zone as zone_name, load_code from {{ ref('zones') }}) as codes
            where codes.load_code = {{ text }}
        ),
        {{ text }}
    )
{%- endmacro %}
