{#
    Makes a model a *patched* table: an incremental model that is brought up to date a partition at
    a time, by the strategy below. On Spark it is a plain table.

    `partitions` names a model with one row for each partition: the columns of `partition_by`, and a
    `version` that changes whenever the partition's rows would. `partition_by` maps each of those
    columns to its expression in this table. The versions last built stand in `built.<table>`.
#}
{% macro patched(partitions, partition_by) -%}
    {%- set meta = {'partitions': partitions, 'partition_by': partition_by} -%}
    {%- if target.type == 'duckdb' -%}
        {{ config(
            materialized='incremental',
            incremental_strategy='changed_partitions',
            on_schema_change='fail',
            post_hook='{{ record_versions() }}',
            meta=meta,
        ) }}
    {%- else -%}
        {{ config(materialized='table', meta=meta) }}
    {%- endif -%}
{%- endmacro %}

{% macro get_incremental_changed_partitions_sql(arguments) %}
    {%- set keys = config.get('meta').partition_by -%}
    {%- set columns = get_quoted_csv(arguments.dest_columns | map(attribute='name')) -%}
    delete from {{ arguments.target_relation }} as patched
    using {{ differing(built_versions(), present_versions()) }} as outdated
    where {{ in_partition(keys, 'patched', 'outdated') }};
    insert into {{ arguments.target_relation }} ({{ columns }})
    select {{ columns }} from {{ stale_rows(arguments.temp_relation) }};
{% endmacro %}

{# A failure before this leaves the table unstamped, and the pipeline then builds it whole. #}
{% macro record_versions() -%}
    {%- if execute is true -%}
        create or replace table {{ built_versions() }} as
        select {{ config.get('meta').partition_by | join(', ') }}, version from {{ present_versions() }}
    {%- endif -%}
{%- endmacro %}

{% macro built_versions() -%} work.built.{{ this.identifier }} {%- endmacro %}

{% macro present_versions() -%} work.{{ config.get('meta').partitions }} {%- endmacro %}

{# The partitions of `versions` that `others` lacks, or has in another version. #}
{% macro differing(versions, others) -%}
    {%- set columns = config.get('meta').partition_by | join(', ') -%}
    (select {{ columns }} from {{ versions }} anti join {{ others }} using ({{ columns }}, version))
{%- endmacro %}

{% macro in_partition(keys, rows, partitions='patch') -%}
    {% for column, expression in keys.items() -%}
        {{ expression.format(rows) }} = {{ partitions }}.{{ column }}{{ ' and ' if not loop.last }}
    {%- endfor %}
{%- endmacro %}

{% macro was_built(table) %}
    {%- if target.type != 'duckdb' or model.resource_type == 'unit_test' or flags.FULL_REFRESH -%}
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
            semi join {{ differing(present_versions(), built_versions()) }} as patch
                on {{ in_partition(config.get('meta').partition_by, 'given') }}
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
