{# A zone's usual name, where the text is one of PJM's other names for it. Other text is kept. #}
{% macro zone_name(text) -%}
    {%- set spellings -%}
        (
            select load_code as spelling, zone from {{ ref('zones') }}
            union all select spelling, zone from {{ ref('zone_spellings') }}
        ) as spellings
    {%- endset -%}
    coalesce({{ looked_up(spellings, 'spelling', 'zone', text) }}, {{ text }})
{%- endmacro %}
