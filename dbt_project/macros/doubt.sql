{# The columns that say which input is in doubt, and why. #}
{% macro doubt_source(table) -%}
    {{ table }}.rule, {{ table }}.feed, {{ table }}.file, {{ table }}.line, {{ table }}.finding_id
{%- endmacro %}

{# Whether a doubt's days include this one. #}
{% macro is_doubted_on(doubts, day) -%}
    {{ day }} between {{ doubts }}.start_date and {{ doubts }}.end_date
{%- endmacro %}

{#
    For each value of `keys`, the first rule of int_energy_holds that holds each part of a kind of
    settlement. What holds the reduction holds the credits too.
#}
{% macro first_holds(kind, keys) -%}
    select
        {{ keys | join(', ') }},
        {% for name, parts in [
            ('reduction', "'reduction'"), ('credits', "'reduction', 'credits'"),
            ('make_whole', "'make_whole'"), ('deviation', "'deviation'"),
        ] -%}
        substring(min(case when part in ({{ parts }}) then priority || rule end), 2)
            as {{ name }}_held_by{{ ',' if not loop.last }}
        {% endfor %}
    from {{ ref('int_energy_holds') }}
    where kind = '{{ kind }}'
    group by {{ keys | join(', ') }}
{%- endmacro %}

{# Whether a row of int_provider_holds reaches a row with an area, provider, zone and day. #}
{% macro holds_day(holds, days, area='area') -%}
    {{ holds }}.area = {{ days }}.{{ area }}
    and coalesce({{ holds }}.provider, {{ days }}.provider) = {{ days }}.provider
    and coalesce({{ holds }}.zone, {{ days }}.zone) = {{ days }}.zone
    and {{ is_doubted_on(holds, days ~ '.operating_date') }}
{%- endmacro %}

{# The same, for a row that also has an item. #}
{% macro holds_amount(holds, amounts) -%}
    {{ holds_day(holds, amounts) }}
    and case
        when {{ amounts }}.item in ('capacity_credit', 'prd_credit') then {{ holds }}.items = 'all'
        when {{ amounts }}.item in ('capacity_deficiency_charge', 'prd_commitment_penalty')
            then {{ holds }}.items in ('all', 'charges')
        when {{ amounts }}.item in ('capacity_test_charge', 'prd_test_penalty') then true
        else {{ holds }}.items <> 'tests'
    end
{%- endmacro %}

{# Capacity's own rules already follow a refused row of events, to just the locations it calls. #}
{% macro is_unknown_to_capacity(holds) -%}
    ({{ holds }}.feed <> 'events' or {{ holds }}.rule in ('refused_file', 'id_reused'))
{%- endmacro %}
