select
    {{ month_of('operating_date') }} as month,
    provider,
    zone,
    program,
    item,
    cast(sum(amount_usd) as decimal(18, 2)) as amount_usd,
    cast(count(amount_usd) as int) as settled_count,
    cast(count(*) - count(amount_usd) as int) as held_count
from {{ ref('int_energy_amounts') }}
group by all
