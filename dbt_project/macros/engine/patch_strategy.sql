{# dbt's incremental strategy for patched tables. A table with no versions on record is refilled. #}
{% macro get_incremental_changed_partitions_sql(arguments) %}
    {%- set meta, days = config.get('meta'), own_changed_days() -%}
    {%- set columns = get_quoted_csv(arguments.dest_columns | map(attribute='name')) -%}
    {%- set rows = arguments.temp_relation -%}
    delete from {{ arguments.target_relation }} as patched
    {% if days is not none -%}
    {% if meta['keys'] | length > 1 -%}
    using {{ differing(built_versions(), present_versions(), days) }} as patch
    where {{ in_partition('patched') }} and
    {%- else %} where {% endif %} {{ is_among(day_of('patched'), days) }}
    {%- endif %};
    insert into {{ arguments.target_relation }} ({{ columns }})
    select {{ columns }} from {{ rows if days is none else rows_to_build(rows, days) }};
    {% if days is not none -%}
    delete from {{ built_versions() }} where {{ is_among(meta['keys'][-1], days) }};
    insert into {{ built_versions() }} by name
    select {{ meta['keys'] | join(', ') }}, version
    from {{ on_days(present_versions(), days, meta['keys'][-1]) }};
    {%- endif %}
{% endmacro %}

{#
    Records the versions of a whole build. A failure before they are recorded, here or in a patch,
    leaves the table unstamped, and the pipeline then builds it whole.
#}
{% macro record_versions() -%}
    {%- if execute is true -%}
        create {{ 'or replace table' if flags.FULL_REFRESH else 'table if not exists' }}
            {{ built_versions() }} as
        select {{ config.get('meta')['keys'] | join(', ') }}, version from {{ present_versions() }}
    {%- endif -%}
{%- endmacro %}

{% macro built_versions() -%} work.built.{{ this.identifier }} {%- endmacro %}

{% macro present_versions() -%} work.{{ config.get('meta').partitions }} {%- endmacro %}

{% macro rows_to_build(relation, days) -%}
    (
        select given.* from {{ relation }} as given
        {% if config.get('meta')['keys'] | length > 1 -%}
        semi join {{ differing(present_versions(), built_versions(), days) }} as patch
            on {{ in_partition('given') }}
        {% endif -%}
        where {{ is_among(day_of('given'), days) }}
    )
{%- endmacro %}

{# On those days, the partitions of `versions` that `others` lacks, or has in another version. #}
{% macro differing(versions, others, days) -%}
    {%- set keys = config.get('meta')['keys'] -%}
    (
        select {{ keys | join(', ') }} from {{ on_days(versions, days, keys[-1]) }} as versions
        anti join {{ on_days(others, days, keys[-1]) }} as others
            using ({{ keys | join(', ') }}, version)
    )
{%- endmacro %}

{% macro in_partition(rows) -%}
    {% for column, expression in config.get('meta').partition_by.items() -%}
        {{ expression.format(rows) }} = patch.{{ column }}{{ ' and ' if not loop.last }}
    {%- endfor %}
{%- endmacro %}

{% macro day_of(rows) -%}
    {%- set meta = config.get('meta') -%}
    {{ meta.partition_by[meta['keys'][-1]].format(rows) }}
{%- endmacro %}
