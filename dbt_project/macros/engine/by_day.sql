{#
    Makes a model incremental, a day at a time. `day` is the column that dates its rows.

    A day's rows may rest on any table that has no dates, but only on the same day's rows of one that
    has. `around` names each table of which they read other days too: as `[days before, days after]`,
    or as a model of one row that gives those two numbers. A view takes `stored=false`.
    On Spark the model is a plain table.
#}
{% macro by_day(day='operating_date', around={}, stored=true) -%}
    {%- set meta = {'day': day, 'around': around} -%}
    {%- if not stored -%}
        {{ config(materialized='view', meta=meta) }}
    {%- elif target.type == 'duckdb' -%}
        {{ config(
            materialized='incremental',
            incremental_strategy='changed_days',
            on_schema_change='fail',
            meta=meta,
        ) }}
    {%- endif -%}
    {%- if model is defined and model.resource_type != 'unit_test' -%}
        {%- for reach in around.values() if reach is string %}{% do ref(reach) %}{% endfor -%}
    {%- endif -%}
{%- endmacro %}

{# dbt's incremental strategy for those models: it replaces the changed days. #}
{% macro get_incremental_changed_days_sql(arguments) %}
    {%- set columns = get_quoted_csv(arguments.dest_columns | map(attribute='name')) -%}
    {%- set is_changed = days_wanted_of(this) or 'true' -%}
    delete from {{ arguments.target_relation }} where {{ is_changed }};
    insert into {{ arguments.target_relation }} ({{ columns }})
    select {{ columns }} from {{ arguments.temp_relation }} where {{ is_changed }};
{% endmacro %}
