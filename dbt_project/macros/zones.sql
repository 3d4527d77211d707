{# A zone's usual name, where the text is Data Miner's load code for it. Other text is kept. #}
{% macro zone_name(text) -%}
    coalesce({{ looked_up(ref('zones'), 'load_code', 'zone', text) }}, {{ text }})
{%- endmacro %}
