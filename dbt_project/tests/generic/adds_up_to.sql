{# For each value of `by`, each of `columns` has the same total in the model as in those `rows` of `to`. #}
{% test adds_up_to(model, to, rows, by, columns) %}
select {{ by | join(', ') }}
from (
    select {{ (by + columns) | join(', ') }} from {{ model }}
    union all
    select {{ by | join(', ') }}, -{{ columns | join(', -') }} from {{ to }} where {{ rows }}
) as both_sides
group by {{ by | join(', ') }}
having {% for column in columns %}sum({{ column }}) <> 0{{ ' or ' if not loop.last }}{% endfor %}
{% endtest %}
