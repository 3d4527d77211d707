{{ config(meta={'keep_in': 'closed_acceptances'}) }}

-- The acceptances that the month's amounts rest on, and those that let a stated amount be removed.

with bearing as (
    select
        month,
        finding_id
    from {{ ref('amount_acceptances') }}
    union distinct
    select
        month,
        finding_id
    from {{ ref('int_amounts_to_carry') }}
    where not is_carried
)

select
    statements.month,
    statements.version,
    {% for column in [
        'finding_id', 'rule', 'subject', 'start_date', 'end_date', 'accepted_on', 'accepted_by',
        'note', 'file',
    ] %}
    given.{{ column }},
    {% endfor %}
    given.line
from {{ ref('int_new_statements') }} as statements
inner join bearing on statements.month = bearing.month
inner join {{ ref('acceptances') }} as given on bearing.finding_id = given.finding_id
where given.is_in_use
