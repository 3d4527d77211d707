{#
    The model has one row for each value of these columns, and only those in `nullable` may be null.
    A table too large to group on every run names a date in `on_last`, and is tested on its last one.
#}
{% test unique_key(model, columns, nullable=[], on_last=none) %}
select {{ columns | join(', ') }}
from {{ model }}
{% if on_last %}where {{ on_last }} = (select max({{ on_last }}) from {{ model }}){% endif %}
group by {{ columns | join(', ') }}
having count(*) > 1 {% for column in columns if column not in nullable %} or {{ column }} is null{% endfor %}
{% endtest %}
