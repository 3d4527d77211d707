-- Credits are positive and charges negative. Nothing is owed without a commitment.

{% for item, amount in [
    ('capacity_credit', 'credit_usd'), ('capacity_deficiency_charge', '-deficiency_charge_usd')
] %}
select
    provider,
    zone,
    'capacity' as program,
    '{{ item }}' as item,
    operating_date,
    product as subject,
    status,
    cast({{ amount }} as decimal(18, 2)) as amount_usd
from {{ ref('capacity_days') }}
where status <> 'not_yet_due'
union all
{% endfor %}
select
    provider,
    zone,
    'capacity' as program,
    item,
    operating_date,
    {{ joined(['event_id', "' '", 'product']) }} as subject,
    status,
    cast(-charge_usd as decimal(18, 2)) as amount_usd
from {{ ref('capacity_charges') }}
where status <> 'no_commitment'
