{#
    One statement for each table. The build is private, so the adapter's care to build beside the
    old table and swap buys nothing, and it would cost more than most models take to run.
#}
{% materialization table, adapter='duckdb' %}
    {{ replace_table(sql) }}
    {{ return({'relations': [this.incorporate(type='table')]}) }}
{% endmaterialization %}

{#
    DuckDB tries every compression on every column, which is a fifth of the cost of writing a large
    mart. `meta.compression` spares it that: each column takes the method named for it, or its type's.
#}
{% macro replace_table(select) %}
    {%- set named = config.get('meta', {}).get('compression') -%}
    {%- set by_type = {'string': 'dictionary', 'text': 'dictionary', 'double': 'alp', 'boolean': 'rle'} -%}
    {%- set existing = load_cached_relation(this) -%}
    {% if named is mapping %}{{ get_assert_columns_equivalent(select) }}{% endif %}
    {% call statement('main') -%}
        {% if existing is not none and existing.is_view %}drop view {{ existing }};{% endif %}
        {% if named is mapping %}
            create or replace table {{ this }} (
                {% for column in model.columns.values() %}
                    "{{ column.name }}" {{ column.data_type }} using compression
                    {{ named.get(column.name) or by_type.get(column.data_type | lower, 'bitpacking') }}
                    {{- ',' if not loop.last }}
                {% endfor %}
            );
            insert into {{ this }} by name
        {% else %}
            create or replace table {{ this }} as
        {% endif %}
        (
            {{ select }}
        );
        {% if config.persist_relation_docs() %}
            begin;
            comment on table {{ this }} is {{ duckdb_escape_comment(model.description | trim) }};
            {% for column in model.columns.values() %}
                comment on column {{ this }}."{{ column.name }}"
                is {{ duckdb_escape_comment(column.description | trim) }};
            {% endfor %}
            commit;
        {% endif %}
    {%- endcall %}
    {% if config.get('contract').enforced and named is not mapping %}
        {{ get_assert_columns_equivalent('select * from ' ~ this) }}
    {% endif %}
{% endmacro %}
