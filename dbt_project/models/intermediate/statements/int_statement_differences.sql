-- Each amount that is not as its month's latest statement has it. A status that changes with no
-- change in money is no difference, and so neither is an amount that is carried. Each `has_new_`
-- column is null where it is not known whether that quantity moved.

with frozen as (
    select * from {{ ref('int_stated_amounts') }}
),

terms as (
    select * from {{ ref('int_statement_terms') }}
),

frozen_terms as (
    select distinct
        frozen.month,
        {{ resource_of('frozen') }} as subject,
        frozen.location_terms,
        frozen.registration_terms
    from frozen
)

select
    {% for column in ['month', 'area', 'program'] + amount_key() %}
    coalesce(today.{{ column }}, frozen.{{ column }}) as {{ column }},
    {% endfor %}
    coalesce(today.status, 'removed') as status,
    case when today.item is null then 0 else today.amount_usd end as amount_usd,
    frozen.amount_usd as previous_amount_usd,
    coalesce(today.amount_usd, 0) - coalesce(frozen.amount_usd, 0) as change_usd,
    {{ change_kind('today', 'frozen', 'amount_usd') }} as change_kind,
    {% for column, _ in statement_quantities() %}
    case
        when today.dispatched_mwh is not null and frozen.dispatched_mwh is not null
            then
                (
                    {{ comparable('today.' ~ column) }}
                    is distinct from {{ comparable('frozen.' ~ column) }}
                )
        when coalesce(today.dispatched_mwh, frozen.dispatched_mwh) is not null
            then {{ 'true' if column == 'dispatched_mwh' else 'false' }}
    end as has_new_{{ column }},
    {% endfor %}
    terms.location_terms <> frozen_terms.location_terms as has_new_location_terms,
    terms.registration_terms <> frozen_terms.registration_terms as has_new_registration_terms
from {{ ref('int_statement_amounts') }} as today
full join frozen on {{ same_amount('today', 'frozen') }}
{% for name in ['terms', 'frozen_terms'] %}
left join {{ name }}
    on
        coalesce(today.month, frozen.month) = {{ name }}.month
        and coalesce({{ resource_of('today') }}, {{ resource_of('frozen') }}) = {{ name }}.subject
{% endfor %}
where
    today.item is null
    or frozen.item is null
    or today.amount_usd is distinct from frozen.amount_usd
