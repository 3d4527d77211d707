-- Credits are positive and penalties negative.

{% for item, model, subject, amount in [
    ('prd_credit', 'int_prd_days', 'zone', 'credit_usd'),
    ('prd_commitment_penalty', 'int_prd_days', 'zone', '-commitment_penalty_usd'),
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
    cast({{ amount }} as decimal(18, 2)) as amount_usd,
    cast({{ amount if model == 'int_prd_days' else '-provisional_usd' }} as decimal(18, 2))
        as provisional_usd,
    cast(null as string) as resource_id,
    {{ 'cast(null as string)' if model == 'int_prd_days' else subject }} as event_id,
    cast(null as string) as product
from {{ ref(model) }}
{% endfor %}
union all
select
    charges.provider,
    charges.zone,
    charges.program,
    'prd_test_penalty' as item,
    charges.operating_date,
    charges.test_id as subject,
    coalesce(charges.held_by, 'settled') as status,
    -charges.charge_usd as amount_usd,
    -charges.provisional_usd as provisional_usd,
    cast(null as string) as resource_id,
    charges.test_id as event_id,
    cast(null as string) as product
from {{ ref('int_test_charges') }} as charges
-- `prd_tests` has no row for a test that is missing, in a refused file, or of another sub-zone.
where
    charges.program = 'prd'
    and not exists (
        select 1 from {{ ref('prd_tests') }} as tests
        where
            charges.provider = tests.provider
            and charges.zone = tests.zone
            and charges.test_id = cast(tests.start_utc as string)
    )
union all
{{ performance_amounts('prd', 'event_id') }}
union all
{{ refused_commitment_amounts(
    'prd', ['prd_commitments', 'prd_transfers'],
    ['prd_credit', 'prd_commitment_penalty'], ref('int_prd_days')
) }}
