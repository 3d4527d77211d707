{#
    On Spark every relation is a Parquet table, built whole. The pipeline has already removed the
    old one. A contract is met by casting to it, since Spark widens types in its own way.
#}
{% macro spark_table(select) %}
    {% call statement('main') -%}
        create table {{ this }} using parquet as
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
    {%- endcall %}
    {{ return({'relations': [this.incorporate(type='table')]}) }}
{% endmacro %}

{% materialization table, adapter='spark' %}{{ return(spark_table(sql)) }}{% endmaterialization %}
{% materialization view, adapter='spark' %}{{ return(spark_table(sql)) }}{% endmaterialization %}
{% materialization patched, adapter='spark' %}{{ return(spark_table(sql)) }}{% endmaterialization %}

{# The adapter's own seed loader mangles apostrophes and blanks. #}
{% materialization seed, adapter='spark' %}
    {%- set rows = load_agate_table() -%}
    {%- do store_result('agate_table', response='OK', agate_table=rows) -%}
    {%- set select -%}
        select {% for name in rows.column_names -%}
            cast(col{{ loop.index }} as {{
                config.get('column_types', {}).get(name, adapter.convert_type(rows, loop.index0))
            }}) as `{{ name }}`{{ ', ' if not loop.last }}
        {%- endfor %}
        from values {% for row in rows.rows -%}
            ({% for value in row -%}
                {% if value is none %}null{% else %}'{{ value | string | replace("'", "\\'") }}'{% endif %}
                {{- ', ' if not loop.last }}
            {%- endfor %}){{ ', ' if not loop.last }}
        {%- endfor %}
    {%- endset -%}
    {{ return(spark_table(select)) }}
{% endmaterialization %}

{# Nothing here asks what exists, and Spark is slow to say. #}
{% macro spark__list_relations_without_caching(relation) %}
    {{ return([]) }}
{% endmacro %}
