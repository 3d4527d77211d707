{#
    Has a model redo only the days that changed. `day` is the column that dates its rows.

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
        {{ config(materialized='changed_days', meta=meta) }}
    {%- endif -%}
    {%- if model is defined and model.resource_type != 'unit_test' -%}
        {%- for reach in around.values() if reach is string %}{% do ref(reach) %}{% endfor -%}
    {%- endif -%}
{%- endmacro %}

{#
    Replaces the changed days, or the whole table if the run names none. dbt's own `incremental`
    would write each row twice.
#}
{% materialization changed_days, adapter='duckdb' %}
    {%- set table, is_changed = this.incorporate(type='table'), days_wanted_of(this) -%}
    {% call statement('main') %}
        {% if is_changed %}
            begin;
            delete from {{ table }} where {{ is_changed }};
            insert into {{ table }} by name
            select * from (
                {{ sql }}
            ) where {{ is_changed }};
            commit;
        {% else %}
            drop table if exists {{ table }};
            {{ create_table_as(false, table, sql) }}
        {% endif %}
    {% endcall %}
    {% if not is_changed %}{% do persist_docs(table, model) %}{% endif %}
    {{ return({'relations': [table]}) }}
{% endmaterialization %}
