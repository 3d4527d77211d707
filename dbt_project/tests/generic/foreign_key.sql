{#
    As dbt's `relationships`, for several columns, or for a parent in which their values repeat.
    The parent's columns have the same names. A row with a null passes.
#}
{% test foreign_key(model, columns, to) %}
select child.*
from (
    select {{ columns | join(', ') }}
    from {{ model }}
    where {{ columns | join(' is not null and ') }} is not null
) as child
anti join {{ to }} as parent
    on {% for column in columns -%}
    child.{{ column }} = parent.{{ column }}{{ ' and ' if not loop.last }}
    {%- endfor %}
{% endtest %}
