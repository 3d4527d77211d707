{#
    The select list of one branch of a union, in the order and types of `columns`. Those in `taken`
    come by their own names, those given as keywords by that expression, and the rest are null.
#}
{% macro row_of(columns, taken) -%}
    {% for name, type in columns.items() -%}
    cast({{ kwargs.get(name, name if name in taken else 'null') }} as {{ type }}) as {{ name }}{{ ', ' if not loop.last }}
    {%- endfor %}
{%- endmacro %}
