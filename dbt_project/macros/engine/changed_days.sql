{#
    A run tells each model and test, in the variable `changed_days`, which days of which tables it
    needs. `ref` and `source` then give it just those. Without the variable, as under `negawatt dbt`,
    they are dbt's own, and every day is worked out.
#}
{% macro ref() -%}
    {{ return(with_days_wanted(builtins.ref(*varargs, **kwargs))) }}
{%- endmacro %}

{% macro source() -%}
    {{ return(with_days_wanted(builtins.source(*varargs, **kwargs))) }}
{%- endmacro %}

{% macro with_days_wanted(relation) -%}
    {%- set condition = days_wanted_of(relation) -%}
    {{ return('(select * from ' ~ relation ~ ' where ' ~ condition ~ ')' if condition else relation) }}
{%- endmacro %}

{% macro days_wanted_of(relation) -%}
    {%- set wanted = var('changed_days', {}).get(model.name) if execute else none -%}
    {{ return(wanted.get(relation.schema ~ '.' ~ relation.identifier) if wanted else none) }}
{%- endmacro %}
