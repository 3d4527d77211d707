{#
    dbt-spark's materializations call these in place of its own. Every relation is a Parquet table,
    built whole, since DuckDB reads the results: a view too. The pipeline has already removed the
    old one. A contract is met by casting to it, since Spark widens types in its own way.
#}
{% macro spark__create_table_as(temporary, relation, select, language='sql') %}
    create table {{ relation }} using parquet as
    {% if config.get('contract', {'enforced': false}).enforced %}
        select {% for column in model.columns.values() -%}
            cast(`{{ column.name }}` as {{ column.data_type }}) as `{{ column.name }}`
            {{- ', ' if not loop.last }}
        {%- endfor %}
        from (
            {{ select }}
        )
    {% else %}
        {{ select }}
    {% endif %}
{% endmacro %}

{% macro spark__create_view_as(relation, select) %}
    {{ spark__create_table_as(false, relation, select) }}
{% endmacro %}

{# The adapter's own seed loader mangles apostrophes and blanks. #}
{% macro spark__load_csv_rows(model, rows) %}
    {%- set insert -%}
        insert into {{ this }}
        select {% for name in rows.column_names -%}
            cast(col{{ loop.index }} as {{
                config.get('column_types', {}).get(name, adapter.convert_type(rows, loop.index0))
            }}){{ ', ' if not loop.last }}
        {%- endfor %}
        from values {% for row in rows.rows -%}
            ({% for value in row -%}
                {% if value is none %}null{% else %}'{{ value | string | replace("'", "\\'") }}'{% endif %}
                {{- ', ' if not loop.last }}
            {%- endfor %}){{ ', ' if not loop.last }}
        {%- endfor %}
    {%- endset -%}
    {% call statement('rows') %}{{ insert }}{% endcall %}
    {{ return(insert) }}
{% endmacro %}

{# Parquet holds neither. The descriptions are written when the marts are copied to DuckDB. #}
{% macro spark__persist_docs(relation, model, for_relation, for_columns) %}{% endmacro %}
{% macro spark__persist_constraints(relation, model) %}{% endmacro %}

{# Nothing here asks what exists, and Spark is slow to say. #}
{% macro spark__list_relations_without_caching(relation) %}
    {{ return([]) }}
{% endmacro %}
