{#
    What a generic test reads of its model. A run names, in the variable `days_to_test`, the days on
    which each test has yet to pass. Without it, as in `negawatt dbt test`, every day is tested.
#}
{% macro get_where_subquery(relation) -%}
    {%- set rows = dbt.get_where_subquery(relation) -%}
    {{ return(on_days(rows, var('days_to_test', {}).get(model.name))) }}
{%- endmacro %}
