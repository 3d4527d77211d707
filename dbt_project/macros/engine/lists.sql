{# The values that are not null, in order, as a list. `array_sort` works on both engines. #}
{% macro list_of(values) -%}
    {%- if target.type == 'spark' -%} array_compact(array({{ values | join(', ') }}))
    {%- else -%} list_filter([{{ values | join(', ') }}], lambda item: item is not null)
    {%- endif -%}
{%- endmacro %}

{% macro list_length(items) -%}
    {%- if target.type == 'spark' -%} size({{ items }})
    {%- else -%} cast(len({{ items }}) as int)
    {%- endif -%}
{%- endmacro %}

{# The item at a position counted from 1; null at 0 and beyond the end. #}
{% macro list_item(items, position) -%}
    {%- if target.type == 'spark' -%} get({{ items }}, {{ position }} - 1)
    {%- else -%} list_extract({{ items }}, {{ position }})
    {%- endif -%}
{%- endmacro %}
