{{ by_day() }}

-- A day's real-time hours are netted, and not below zero. The day-ahead hours' balances are added
-- after that, so a shortfall is always bought back. (An assumption.) Deviations are charged at the
-- day's balancing operating reserve rate (Manual 11, 10.4.3); a day with none needs no rate.
-- A held amount is null, and its `provisional` column has what it comes to as the inputs stand.

with days as (
    select
        resource_id,
        operating_date,
        min(provider) as provider,
        min(program) as program,
        min(zone) as zone,
        min(status) as status,
        bool_and(is_settled) as is_settled,
        bool_or(has_unverified_price) as has_unverified_price,
        min(final_reason) as final_reason,
        min(forfeit_reason) as forfeit_reason,
        {{ whole_sum('da_credit_usd') }} as da_credit_usd,
        {{ cents(not_below(whole_sum('rt_energy_usd')) ~ ' + ' ~ whole_sum('balance_usd')) }}
            as rt_credit_usd,
        {{ exact_sum('deviation_mwh') }} as deviation_mwh
    from {{ ref('int_economic_credit_hours') }}
    group by resource_id, operating_date
),

holds as (
    {{ first_holds('economic', ['resource_id', 'operating_date']) }}
),

make_whole as (
    select
        resource_id,
        operating_date,
        coalesce(min(nullif(status, 'ok')), 'ok') as status,
        {{ whole_sum('shutdown_cost_usd') }} as shutdown_cost_usd,
        {{ whole_sum('make_whole_usd') }} as make_whole_usd
    from {{ ref('int_make_whole_segments') }}
    group by resource_id, operating_date
),

rated as (
    select
        days.*,
        case
            when not days.is_settled then days.status
            when holds.obligation_held_by is not null then holds.obligation_held_by
            when days.deviation_mwh = 0 then 'ok'
            when holds.deviation_held_by is not null then holds.deviation_held_by
            when rates.rate_usd_per_mwh is null then 'missing_deviation_rate'
            else 'ok'
        end as deviation_status,
        days.is_settled and holds.obligation_held_by is null as is_deviation_known,
        rates.rate_usd_per_mwh,
        {{ cents(
            'case when days.deviation_mwh = 0 then 0'
            ~ ' else days.deviation_mwh * rates.rate_usd_per_mwh end'
        ) }} as deviation_charge_usd
    from days
    left join holds
        on days.resource_id = holds.resource_id and days.operating_date = holds.operating_date
    left join {{ ref('stg_deviation_rates') }} as rates
        on days.operating_date = rates.operating_date
)

select
    days.resource_id,
    days.operating_date,
    days.provider,
    days.program,
    days.zone,
    days.status,
    days.final_reason,
    days.forfeit_reason,
    case when days.is_settled then days.da_credit_usd end as da_credit_usd,
    case when days.is_settled then days.rt_credit_usd end as rt_credit_usd,
    make_whole.status as make_whole_status,
    case when make_whole.status = 'ok' then make_whole.shutdown_cost_usd end as shutdown_cost_usd,
    case when make_whole.status = 'ok' then make_whole.make_whole_usd end as make_whole_usd,
    days.deviation_status,
    case when days.is_deviation_known then days.deviation_mwh end as deviation_mwh,
    days.rate_usd_per_mwh as deviation_rate_usd_per_mwh,
    case when days.deviation_status = 'ok' then days.deviation_charge_usd end
        as deviation_charge_usd,
    days.has_unverified_price,
    days.da_credit_usd as provisional_da_credit_usd,
    days.rt_credit_usd as provisional_rt_credit_usd,
    make_whole.make_whole_usd as provisional_make_whole_usd,
    days.deviation_charge_usd as provisional_deviation_charge_usd
from rated as days
left join make_whole
    on days.resource_id = make_whole.resource_id and days.operating_date = make_whole.operating_date
