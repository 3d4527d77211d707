{# Whether a column is one of these names, of which there may be none. #}
{% macro is_one_of(column, names) -%}
    {{ column }} in ('{{ names | join("', '") }}')
{%- endmacro %}

{# A refused file holds amounts as a whole, whichever of its faults is named. #}
{% macro cause_of(is_whole_file, file, finding_id) -%}
    coalesce(case when {{ is_whole_file }} then {{ file }} end, {{ finding_id }})
{%- endmacro %}
