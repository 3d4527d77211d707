{#
    One statement for each table. The build is private, so the adapter's care to build beside the
    old table and swap buys nothing, and it would cost more than most models take to run.
#}
{% materialization table, adapter='duckdb' %}
    {%- set target_relation = this.incorporate(type='table') -%}
    {%- set existing = load_cached_relation(this) -%}
    {% if config.get('contract').enforced %}{{ get_assert_columns_equivalent(sql) }}{% endif %}
    {% call statement('main') -%}
        {% if existing is not none and existing.is_view %}drop view {{ existing }};{% endif %}
        create or replace table {{ target_relation }} as (
            {{ sql }}
        );
        {{ describe_table(target_relation) }}
    {%- endcall %}
    {% do adapter.commit() %}
    {{ return({'relations': [target_relation]}) }}
{% endmaterialization %}

{% macro describe_table(relation) -%}
    {% if config.persist_relation_docs() %}
        comment on table {{ relation }} is {{ duckdb_escape_comment(model.description | trim) }};
        {% for column in model.columns.values() %}
        comment on column {{ relation }}."{{ column.name }}"
            is {{ duckdb_escape_comment(column.description | trim) }};
        {% endfor %}
    {% endif %}
{%- endmacro %}
