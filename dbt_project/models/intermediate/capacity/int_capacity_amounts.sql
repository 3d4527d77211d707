-- Credits are positive and charges negative. Nothing is owed without a commitment.

{% for item, sign, amount, status in [
    ('capacity_credit', '', 'credit_usd', 'status'),
    ('capacity_deficiency_charge', '-', 'deficiency_charge_usd', 'deficiency_status'),
] %}
select
    provider,
    zone,
    'capacity' as program,
    '{{ item }}' as item,
    operating_date,
    product as subject,
    {{ status }}{{ ' as status' if status != 'status' }},
    cast({{ sign }}{{ amount }} as decimal(18, 2)) as amount_usd,
    cast({{ sign }}provisional_{{ amount }} as decimal(18, 2)) as provisional_usd,
    cast(null as string) as resource_id,
    cast(null as string) as event_id,
    product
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
    cast(-charge_usd as decimal(18, 2)) as amount_usd,
    cast(-provisional_usd as decimal(18, 2)) as provisional_usd,
    cast(null as string) as resource_id,
    event_id,
    product
from {{ ref('capacity_charges') }}
where status <> 'no_commitment' and item <> 'capacity_non_performance_charge'
union all
{{ performance_amounts('capacity', joined(['event_id', "' '", 'product'])) }}
union all
{{ refused_commitment_amounts(
    'capacity', ['capacity_commitments'], ['capacity_credit', 'capacity_deficiency_charge'],
    ref('int_capacity_commitment_days')
) }}
