{# The distinct values of a group, sorted and joined with commas. #}
{% macro listed(text) -%}
    {%- if target.type == 'spark' -%} nullif(array_join(array_sort(collect_set({{ text }})), ', '), '')
    {%- else -%} string_agg(distinct {{ text }}, ', ' order by {{ text }})
    {%- endif -%}
{%- endmacro %}

{# Null if any part is null, on every engine. `concat` is not. #}
{% macro joined(parts) -%}
    ({% for part in parts %}cast({{ part }} as string){{ ' || ' if not loop.last }}{% endfor %})
{%- endmacro %}

{# A column whose name is a reserved word, such as `end`. #}
{% macro quoted(name) -%}
    {%- if target.type == 'spark' -%} `{{ name }}` {%- else -%} "{{ name }}" {%- endif -%}
{%- endmacro %}
