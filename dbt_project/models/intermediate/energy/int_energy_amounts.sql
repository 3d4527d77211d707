-- Each energy amount that a provider is owed an answer on. Credits are positive.

{% for item in ['da_credit', 'rt_credit'] %}
{{ 'union all' if not loop.first }}
select
    provider,
    zone,
    'economic' as program,
    'economic_{{ item }}' as item,
    operating_date,
    resource_id as subject,
    status,
    cast({{ item }}_usd as decimal(18, 2)) as amount_usd
from {{ ref('economic_settlement_days') }}
{% endfor %}
