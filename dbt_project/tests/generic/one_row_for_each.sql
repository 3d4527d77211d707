{# In place of a key, for a model that has none: it has as many rows as `relations` together. #}
{% test one_row_for_each(model, relations) %}
select *
from (
    select
        (select count(*) from {{ model }}) as row_count,
        {% for relation in relations -%}
        (select count(*) from {{ relation }}){{ ' + ' if not loop.last }}
        {%- endfor %} as expected_count
) as counts
where row_count <> expected_count
{% endtest %}
