-- Every amount that is owed an answer, as it stands today. A dispatch that no registration answers
-- has no provider, and is still listed.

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
        amount_usd
    from {{ ref('int_' ~ area ~ '_amounts') }}
    {{ 'union all' if not loop.last }}
    {% endfor %}
)

select
    {{ month_of('operating_date') }} as month,
    *
from united
