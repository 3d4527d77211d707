-- A line is the sum of its amounts that are known. With all of them held it has none.

select
    month,
    version,
    provider,
    item,
    min(area) as area,
    case
        when count(amount_usd) = count(*) then 'complete'
        when count(amount_usd) > 0 then 'partly_held'
        else 'held'
    end as status,
    cast(sum(amount_usd) as decimal(18, 2)) as amount_usd,
    cast(sum(change_usd) as decimal(18, 2)) as change_usd,
    count(*) - count(amount_usd) as held_count,
    cast(sum(case when is_estimate then amount_usd else 0 end) as decimal(18, 2)) as estimated_usd,
    cast(sum(case when is_carried then amount_usd else 0 end) as decimal(18, 2)) as carried_usd
from {{ ref('statement_details') }}
group by month, version, provider, item
