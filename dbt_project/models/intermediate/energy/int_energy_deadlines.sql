-- The clocks of each settlement (Manual 11, 10.4.1 and 10.4.3; tariff 8.7). A clock that an outcome
-- has stopped is listed only if the record says when it was met.

{% set clocks = [
    {
        'item': 'settlement_submission', 'due': 'submission', 'by': 'provider',
        'done': 'submitted_on', 'runs': "ready_on is null", 'section': '10.4.1',
        'consequence': 'It settles at 0 kW.',
    },
    {
        'item': 'settlement_review', 'due': 'review', 'by': 'edc_and_lse',
        'done': 'coalesce(disputed_on, decided_on)', 'section': '10.4.1',
        'runs': "status in ('under_review', 'submitted') and resubmitted_on is null",
        'consequence': 'The time to object ends.',
    },
    {
        'item': 'settlement_refiling', 'due': 'refiling', 'by': 'provider',
        'done': 'resubmitted_on', 'runs': "status = 'disputed'", 'section': '10.4.1',
        'consequence': 'It stays disputed, and so unconfirmed.',
    },
    {
        'item': 'settlement_second_review', 'due': 'second_review', 'by': 'edc_and_lse',
        'done': 'least(decided_on, accepted_on)', 'runs': "status = 'under_review'",
        'section': '10.4.1', 'consequence': 'PJM takes the refiling as accepted.',
    },
    {
        'item': 'settlement_confirmation', 'due': 'confirmation', 'by': 'provider',
        'done': 'confirmed_on', 'section': '10.4.3',
        'runs': "submitted_on <= submission_due_date and review_status <> 'confirmed'",
        'consequence': 'It settles at 0 kW.',
    },
] %}

with claims as (
    select * from {{ ref('int_claims') }}
    qualify row_number() over (
            partition by registration_id, operating_date
            order by resource_id = registration_id, kind
        ) = 1
)

{% for clock in clocks %}
{{ 'union all' if not loop.first }}
select
    '{{ clock['item'] }}' as item,
    {{ joined(['registration_id', "' on '", 'operating_date']) }} as subject,
    operating_date,
    provider,
    '{{ clock['by'] }}' as owed_by,
    {{ clock['due'] }}_due_date as due_date,
    {{ clock['done'] }} as completed_on,
    'Manual 11, {{ clock['section'] }}' as section,
    '{{ clock['consequence'] }}' as consequence
from claims
where
    {{ clock['due'] }}_due_date is not null
    and ({{ clock['done'] }} is not null or ({{ clock['runs'] }}))
{% endfor %}
