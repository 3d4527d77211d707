{# What identifies an amount, within a statement and between its versions. #}
{% macro amount_key() -%}
    {{ return(['provider', 'zone', 'item', 'subject', 'operating_date']) }}
{%- endmacro %}

{% macro same_amount(one, other) -%}
    {% for column in amount_key() -%}
        {{ one }}.{{ column }} = {{ other }}.{{ column }}{{ ' and ' if not loop.last }}
    {%- endfor %}
{%- endmacro %}

{# What an economic day is worked out from: each column, and its name in a restatement. #}
{% macro statement_quantities() -%}
    {{ return([
        ('dispatched_mwh', 'dispatch'),
        ('cbl_kwh', 'baseline'),
        ('metered_kwh', 'meter'),
        ('loss_factor', 'loss factor'),
        ('da_lmp_usd_per_mwh', 'price'),
        ('rt_lmp_usd_per_mwh', 'price'),
        ('nbt_usd_per_mwh', 'threshold'),
    ]) }}
{%- endmacro %}

{# The rows of int_registration_locations, under each name that an amount's subject can have. #}
{% macro subject_locations() -%}
    {% for name in ['registration_id', 'dispatch_group'] %}
    select
        {{ name }} as subject,
        located.*
    from {{ ref('int_registration_locations') }} as located
    where {{ name }} is not null
    {{ 'union all' if not loop.last }}
    {%- endfor %}
{%- endmacro %}

{# The rows that are kept already and those that this run will keep, as a mart shows them. #}
{% macro kept_and_new(table, new, columns) -%}
    {% for relation in [source('kept', table), ref(new)] %}
    select {% for column in columns -%}
        {{ 'cast(' ~ column ~ ' as decimal(18, 2)) as ' if column.endswith('_usd') }}{{ column }}
        {{- ', ' if not loop.last }}
    {%- endfor %}
    from {{ relation }}
    {{ 'union all' if not loop.last }}
    {%- endfor %}
{%- endmacro %}

{# The registration or group that an amount is for. An emergency's subject also names its event. #}
{% macro resource_of(amount) -%}
    case
        when {{ amount }}.item like 'emergency%' then split_part({{ amount }}.subject, ' in ', 1)
        else {{ amount }}.subject
    end
{%- endmacro %}

{% macro amount_columns(alias) -%}
    {{ alias }}.{{ amount_key() | join(', ' ~ alias ~ '.') }}
{%- endmacro %}

{# How today's row differs from the stated one, with which it is fully joined; null if it does not. #}
{% macro change_kind(today, frozen, amount) -%}
    case
        when {{ frozen }}.item is null then 'new'
        when {{ today }}.item is null then 'removed'
        when ({{ today }}.{{ amount }} is not distinct from {{ frozen }}.{{ amount }}) then null
        when {{ today }}.{{ amount }} is null then 'held'
        when {{ frozen }}.{{ amount }} is null then 'released'
        else 'changed'
    end
{%- endmacro %}
