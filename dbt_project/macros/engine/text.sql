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

{# Columns as `name value, name value`, without the null ones. Numbers read alike on every engine. #}
{% macro named_values(words, numbers) -%}
    nullif(concat_ws(', ', cast(null as string)
        {%- for name in words %}, '{{ name }} ' || cast({{ name }} as string){% endfor %}
        {%- for name in numbers %}, '{{ name }} ' || regexp_replace(cast(try_cast({{ name }} as decimal(18, 6)) as string), '[.]?0+$', ''){% endfor -%}
    ), '')
{%- endmacro %}

{# An amount of money as a sentence shows it: $12,500.00. #}
{% macro dollars(amount) -%}
    {%- if target.type == 'spark' -%} ('$' || format_number({{ amount }}, 2))
    {%- else -%} ('$' || format('{:,.2f}', cast({{ amount }} as double)))
    {%- endif -%}
{%- endmacro %}
