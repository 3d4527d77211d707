-- A desk's own model: what each provider nets in a month, and how much is still held.

select
    provider,
    month,
    sum(amount_usd) as net_usd,
    count(*) - count(amount_usd) as held_count
from {{ ref('amounts') }}
group by provider, month
