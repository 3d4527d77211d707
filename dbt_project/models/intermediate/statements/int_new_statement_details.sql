{{ config(meta={'keep_in': 'closed_details'}) }}

-- A version lists every amount of its month, and once, at zero, each that is no longer owed.

with details as (
    select
        {% for column in ['month', 'area', 'program', 'status', 'amount_usd'] + amount_key() %}
        coalesce(today.{{ column }}, restated.{{ column }}) as {{ column }},
        {% endfor %}
        {% for column, _ in statement_quantities() %}
        today.{{ column }},
        {% endfor %}
        coalesce(today.is_carried, false) as is_carried,
        coalesce(today.is_estimate, false) as is_estimate,
        today.location_terms,
        today.registration_terms,
        restated.previous_amount_usd,
        restated.change_usd,
        restated.change_kind,
        restated.changed_quantities,
        restated.cause
    from {{ ref('int_statement_amounts') }} as today
    full join {{ ref('int_statement_restatements') }} as restated
        on {{ same_amount('today', 'restated') }}
)

select
    {% for column in ['month', 'area', 'program', 'status'] + amount_key() %}
    details.{{ column }},
    {% endfor %}
    statements.version,
    cast(details.amount_usd as decimal(18, 2)) as amount_usd,
    case
        when statements.version > 1 and details.change_kind is null then details.amount_usd
        else details.previous_amount_usd
    end as previous_amount_usd,
    coalesce(case when statements.version = 1 then details.amount_usd end, details.change_usd, 0)
        as change_usd,
    details.change_kind,
    details.changed_quantities,
    details.cause,
    details.is_carried,
    details.is_estimate,
    {% for column, _ in statement_quantities() %}
    details.{{ column }},
    {% endfor %}
    details.location_terms,
    details.registration_terms
from details
inner join {{ ref('int_new_statements') }} as statements on details.month = statements.month
