{#
    A table that is brought up to date a partition at a time.

    `meta.partitions` names a model with one row for each partition: the columns of
    `meta.partition_by`, and a `version` that changes whenever the partition's rows would.
    `partition_by` maps each of those columns to its expression in this table. The versions that
    were last built stand in `built.<table>`, which the pipeline drops to force a whole build.
#}
{% materialization patched, adapter='duckdb' %}
    {%- set keys = config.get('meta').partition_by -%}
    {%- set partitions = 'work.' ~ config.get('meta').partitions -%}
    {%- set built = 'work.built.' ~ this.identifier -%}
    {%- set columns = keys | join(', ') -%}
    {% if was_built(this.identifier) %}
        {% call statement('main') -%}
            create or replace temp table patch as
            select {{ columns }} from {{ partitions }} anti join {{ built }} using ({{ columns }}, version);
            delete from {{ this }} as patched using (
                from {{ built }} anti join {{ partitions }} using ({{ columns }}, version)
            ) as outdated
            where {{ in_partition(keys, 'patched', 'outdated') }};
            insert into {{ this }}
            select patched.* from (
                {{ sql }}
            ) as patched
            semi join patch on {{ in_partition(keys, 'patched') }};
            drop table patch;
        {%- endcall %}
    {% else %}
        {{ replace_table(sql) }}
    {% endif %}
    {#- A failure before this ends leaves the table unstamped, which forces a whole build. -#}
    {% call statement('versions') -%}
        create or replace table {{ built }} as select {{ columns }}, version from {{ partitions }}
    {%- endcall %}
    {{ return({'relations': [this.incorporate(type='table')]}) }}
{% endmaterialization %}

{% macro in_partition(keys, rows, partitions='patch') -%}
    {% for column, expression in keys.items() -%}
        {{ expression.format(rows) }} = {{ partitions }}.{{ column }}{{ ' and ' if not loop.last }}
    {%- endfor %}
{%- endmacro %}

{% macro was_built(table) %}
    {%- if target.type != 'duckdb' or model.resource_type == 'unit_test' -%}
        {{ return(false) }}
    {%- endif -%}
    {%- set found = run_query(
        "select 1 from duckdb_tables() where schema_name = 'built' and table_name = '" ~ table ~ "'"
    ) -%}
    {{ return(found | length > 0) }}
{% endmacro %}

{#
    Narrows a from clause to the rows of `partitions`, under its alias, that one of the patched
    `tables` has yet to build. It gives a condition, which is always true for a whole build.
#}
{% macro is_stale(partitions, keys, tables) -%}
    {%- set found = [] -%}
    {%- if execute is true -%}
        {%- for table in tables if was_built(table) %}{% do found.append(table) %}{% endfor -%}
    {%- endif -%}
    {%- if found | length < tables | length -%} true
    {%- else -%}
        ({% for table in tables %}not exists (
            select 1 from work.built.{{ table }} as built
            where built.version = {{ partitions }}.version
            {%- for key in keys %} and built.{{ key }} = {{ partitions }}.{{ key }}{% endfor %}
        ){{ ' or ' if not loop.last }}{% endfor %})
    {%- endif -%}
{%- endmacro %}

{# In a patched model, the rows of `relation` in the partitions that are being built. #}
{% macro stale_rows(relation) -%}
    {%- if execute is true and was_built(this.identifier) -%}
        (
            select given.* from {{ relation }} as given
            semi join patch on {{ in_partition(config.get('meta').partition_by, 'given') }}
        )
    {%- else -%} {{ relation }}
    {%- endif -%}
{%- endmacro %}

{#
    A number that changes when any of the values does. It has 40 bits, so that it can be summed over
    millions of rows. Hashing the hash keeps sums of related values from cancelling.
#}
{% macro version_of(values) -%}
    {%- if target.type == 'spark' -%} shiftrightunsigned(xxhash64({{ values | join(', ') }}), 24)
    {%- else -%} cast(hash(hash({{ values | join(', ') }})) >> 24 as bigint)
    {%- endif -%}
{%- endmacro %}

{% macro row_version(table) -%}
    {{ version_of(['struct(' ~ table ~ '.*)' if target.type == 'spark' else table]) }}
{%- endmacro %}

{#
    One version for a group of up to eight million rows, whatever their order. A whole table can be
    larger: take `bit_xor` there, which needs its rows to differ.
#}
{% macro summed(version) -%}
    cast(sum({{ version }}) as bigint)
{%- endmacro %}
