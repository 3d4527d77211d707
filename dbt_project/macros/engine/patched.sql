{#
    Makes a model a *patched* table: an incremental model that is brought up to date a partition at
    a time. On Spark it is a plain table.

    `partitions` names a model with one row for each partition: the columns of `partition_by`, and a
    `version` that changes whenever the partition's rows would. `partition_by` maps each of those
    columns to its expression in this table. The last is its *day*: days are compared first, and
    partitions only within the days that differ. The versions last built stand in `built.<table>`.
#}
{% macro patched(partitions, partition_by) -%}
    {%- set meta = {
        'partitions': partitions, 'partition_by': partition_by, 'keys': partition_by | list,
    } -%}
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
    {%- do follow(partitions) -%}
{%- endmacro %}

{# The same, with whole days for partitions. It gives the days to build, for `on_days`. #}
{% macro patched_by_day(partitions, day='operating_date') -%}
    {%- do patched(partitions, {'operating_date': '{}.' ~ day}) -%}
    {{ return(changed_days(partitions, ['operating_date'], [this.identifier])) }}
{%- endmacro %}

{# In a model that only feeds a table that is patched by day, the days which that table is to build. #}
{% macro days_to_patch(partitions, table) -%}
    {%- do follow(partitions) -%}
    {{ return(changed_days(partitions, ['operating_date'], [table])) }}
{%- endmacro %}

{% macro follow(partitions) -%}
    {%- if model is defined and model.resource_type != 'unit_test' -%}
        {%- do ref(partitions.split('.')[1]) -%}
    {%- endif -%}
{%- endmacro %}

{# The rows of `relation` on those days. Nothing is left out of a whole build. #}
{% macro on_days(relation, days, day='operating_date') -%}
    {%- if days is none -%} {{ relation }}
    {%- else -%} (select * from {{ relation }} where {{ is_among(day, days) }})
    {%- endif -%}
{%- endmacro %}

{# At least the rows on those days, of a relation that has only a time in UTC to tell them by. #}
{% macro around_days(relation, days, moment) -%}
    {%- if not days -%} {{ on_days(relation, days) }}
    {%- else -%}
        (select * from {{ relation }} where {{ moment }} between '{{ days[0] }}' and date '{{ days[-1] }}' + 2)
    {%- endif -%}
{%- endmacro %}

{# Written out, and with their range, the days let the database skip the others unread. #}
{% macro is_among(day, days) -%}
    {%- if days is none -%} true
    {%- elif days | length == 0 -%} false
    {%- else -%}
        ({{ day }} between '{{ days[0] }}' and '{{ days[-1] }}'
        and {{ day }} in ('{{ days | join("', '") }}'))
    {%- endif -%}
{%- endmacro %}

{#
    Narrows a from clause to the rows of `partitions`, under `alias`, that one of the patched
    `tables` has yet to build. It gives a condition, which is always true for a whole build.
#}
{% macro is_stale(alias, partitions, keys, tables) -%}
    {%- set days = changed_days(partitions, keys, tables) -%}
    {{ is_among(alias ~ '.' ~ keys[-1], days) }}
    {%- if days is not none %}
        and ({% for table in tables %}not exists (
            select 1 from {{ on_days('work.built.' ~ table, days, keys[-1]) }} as built
            where built.version = {{ alias }}.version
            {%- for key in keys %} and built.{{ key }} = {{ alias }}.{{ key }}{% endfor %}
        ){{ ' or ' if not loop.last }}{% endfor %})
    {%- endif -%}
{%- endmacro %}

{# In a patched model, the rows of `relation` in the partitions that are being built. #}
{% macro stale_rows(relation) -%}
    {%- set days = own_changed_days() -%}
    {{ relation if days is none else rows_to_build(relation, days) }}
{%- endmacro %}

{% macro own_changed_days() -%}
    {%- if not can_patch() -%} {{ return(none) }} {%- endif -%}
    {%- set meta = config.get('meta') -%}
    {{ return(changed_days(meta.partitions, meta['keys'], [this.identifier])) }}
{%- endmacro %}

{# In order, the days on which one of `tables` is not as `partitions` has it. None means all. #}
{% macro changed_days(partitions, keys, tables) -%}
    {%- if not (can_patch() and were_built(tables)) -%} {{ return(none) }} {%- endif -%}
    {%- set totals -%}
        select {{ keys[-1] }} as day, sum(hash(hash({{ keys | join(', ') }}, version))) as total
    {%- endset -%}
    {%- set query -%}
        with present as ({{ totals }} from work.{{ partitions }} group by day)
        select string_agg(cast(day as string), ' ' order by day) from (
            {% for table in tables -%}
            select day from present
            full join ({{ totals }} from work.built.{{ table }} group by day) as built using (day)
            where present.total is distinct from built.total
            {{ 'union' if not loop.last }}
            {% endfor %}
        )
    {%- endset -%}
    {{ return((run_query(query).rows[0][0] or '').split()) }}
{%- endmacro %}

{# A run names, in the variable `whole_models`, those of which a workspace's rule needs every row. #}
{% macro can_patch() -%}
    {{ return(
        execute is true and target.type == 'duckdb' and model.resource_type != 'unit_test'
        and not flags.FULL_REFRESH and model.name not in var('whole_models', [])
    ) }}
{%- endmacro %}

{% macro were_built(tables) -%}
    {%- set query -%}
        select count(*) from duckdb_tables()
        where schema_name = 'built' and table_name in ('{{ tables | join("', '") }}')
    {%- endset -%}
    {{ return(run_query(query).rows[0][0] == tables | length) }}
{%- endmacro %}
