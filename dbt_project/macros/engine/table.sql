{#
    One statement for each table. The build is private, so the adapter's care to build beside the
    old table and swap buys nothing, and it would cost more than most models take to run.
#}
{% materialization table, adapter='duckdb' %}
    {{ replace_table(sql) }}
    {{ return({'relations': [this.incorporate(type='table')]}) }}
{% endmaterialization %}

{% macro replace_table(select) %}
    {%- set existing = load_cached_relation(this) -%}
    {% if config.get('contract').enforced %}{{ get_assert_columns_equivalent(select) }}{% endif %}
    {% call statement('main') -%}
        {% if existing is not none and existing.is_view %}drop view {{ existing }};{% endif %}
        create or replace table {{ this }} as (
            {{ select }}
        );
        {% if config.persist_relation_docs() %}
            comment on table {{ this }} is {{ duckdb_escape_comment(model.description | trim) }};
            {% for column in model.columns.values() %}
                comment on column {{ this }}."{{ column.name }}"
                is {{ duckdb_escape_comment(column.description | trim) }};
            {% endfor %}
        {% endif %}
    {%- endcall %}
{% endmacro %}
