-- Credits are positive and penalties negative.

{% for item, model, subject, amount in [
    ('prd_credit', 'prd_days', 'zone', 'credit_usd'),
    ('prd_commitment_penalty', 'prd_days', 'zone', '-commitment_penalty_usd'),
    ('prd_event_penalty', 'prd_events', 'event_id', '-penalty_usd'),
    ('prd_test_penalty', 'prd_tests', 'cast(start_utc as string)', '-penalty_usd'),
] %}
{{ 'union all' if not loop.first }}
select
    provider,
    zone,
    'prd' as program,
    '{{ item }}' as item,
    operating_date,
    {{ subject }} as subject,
    case when {{ amount }} is null then status else 'settled' end as status,
    cast({{ amount }} as decimal(18, 2)) as amount_usd
from {{ ref(model) }}
{% endfor %}
