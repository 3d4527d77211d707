{# The columns that say which input is in doubt, and why. #}
{% macro doubt_source(table) -%}
    {{ table }}.rule, {{ table }}.feed, {{ table }}.file, {{ table }}.line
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

{# Whether a row of int_provider_holds reaches a row with an area, provider, zone, item and day. #}
{% macro holds_amount(holds, amounts) -%}
    {{ holds }}.area = {{ amounts }}.area
    and coalesce({{ holds }}.provider, {{ amounts }}.provider) = {{ amounts }}.provider
    and coalesce({{ holds }}.zone, {{ amounts }}.zone) = {{ amounts }}.zone
    and {{ is_doubted_on(holds, amounts ~ '.operating_date') }}
    and ({{ holds }}.items = 'all' or {{ amounts }}.item not in (
        'capacity_credit', 'capacity_deficiency_charge', 'prd_credit', 'prd_commitment_penalty'
    ))
{%- endmacro %}
