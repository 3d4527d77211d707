{#
    One row for each value from first to last, both included; none if last is before first.
    Use one in a select list, as a whole column and not inside an expression.
#}

{% macro each_integer(first, last) -%}
    {%- if target.type == 'spark' -%}
        explode(if({{ first }} <= {{ last }}, sequence(cast({{ first }} as int), cast({{ last }} as int)), null))
    {%- else -%} cast(unnest(generate_series({{ first }}, {{ last }})) as int)
    {%- endif -%}
{%- endmacro %}

{% macro each_date(first, last) -%}
    {%- if target.type == 'spark' -%}
        explode(if({{ first }} <= {{ last }}, sequence({{ first }}, {{ last }}), null))
    {%- else -%} ({{ first }} + {{ each_integer(0, days_between(first, last)) }})
    {%- endif -%}
{%- endmacro %}

{# Two to the power of a position from 0 to 30. #}
{% macro bit_at(position) -%}
    {%- if target.type == 'spark' -%} shiftleft(1, {{ position }})
    {%- else -%} (1 << cast({{ position }} as int))
    {%- endif -%}
{%- endmacro %}
