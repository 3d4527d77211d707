-- Every amount that is owed an answer, as it stands today. A dispatch that no registration answers
-- has no provider, and is still listed. The daily items of capacity and PRD are held here; all else
-- comes here held.

with united as (
    {% for area in ['energy', 'capacity', 'prd'] %}
    select
        '{{ area }}' as area,
        coalesce(provider, 'unknown') as provider,
        coalesce(zone, 'unknown') as zone,
        program,
        item,
        subject,
        operating_date,
        status,
        amount_usd,
        resource_id,
        event_id,
        product,
        provisional_usd
    from {{ ref('int_' ~ area ~ '_amounts') }}
    {{ 'union all' if not loop.last }}
    {% endfor %}
),

held as (
    select
        {% for column in amount_key() %}
        united.{{ column }},
        {% endfor %}
        min(holds.rule) as rule
    from united
    inner join {{ ref('int_provider_holds') }} as holds on {{ holds_amount('holds', 'united') }}
    where united.event_id is null
    group by all
)

select
    {{ month_of('united.operating_date') }} as month,
    united.area,
    united.provider,
    united.zone,
    united.program,
    united.item,
    united.subject,
    united.operating_date,
    coalesce(held.rule, united.status) as status,
    case when held.rule is null then united.amount_usd end as amount_usd,
    united.resource_id,
    united.event_id,
    united.product,
    united.provisional_usd
from united
left join held on {{ same_amount('united', 'held') }}
