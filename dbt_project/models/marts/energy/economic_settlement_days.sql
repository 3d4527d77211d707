-- A day's real-time hours are netted, and not below zero. The day-ahead hours' balances are added
-- after that, so a shortfall is always bought back. (An assumption.)

select
    resource_id,
    operating_date,
    min(provider) as provider,
    min(zone) as zone,
    min(status) as status,
    {{ whole_sum('da_credit_usd') }} as da_credit_usd,
    {{ cents(not_below(whole_sum('rt_energy_usd')) ~ ' + ' ~ whole_sum('balance_usd')) }}
        as rt_credit_usd
from {{ ref('economic_settlement_hours') }}
group by resource_id, operating_date
