{{ config(materialized='view') }}

-- Each amount as its month's latest statement has it.

select
    {% for column in ['month', 'area', 'program', 'status', 'amount_usd'] + amount_key() %}
    details.{{ column }},
    {% endfor %}
    {% for column, _ in statement_quantities() %}
    details.{{ column }},
    {% endfor %}
    details.location_terms,
    details.registration_terms,
    {{ stated_marks('details', 'amount_usd') }}
from {{ source('kept', 'closed_details') }} as details
inner join {{ ref('int_statement_months') }} as months
    on details.month = months.month and details.version = months.version
where details.change_kind is distinct from 'removed'
