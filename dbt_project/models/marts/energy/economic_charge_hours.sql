{{ by_day() }}

-- Economic credits are charged to real-time exports, and to load in the zones whose real-time LMP
-- is at least the Net Benefits threshold (Manual 11, 10.4.4): hour by hour and pro rata, which is
-- an assumption. The real-time hours of a day that was floored at zero cost nothing. Make-whole is
-- not shared out here.

with credits as (
    select
        hour_start_utc,
        nbt_usd_per_mwh,
        da_credit_usd + balance_usd + case
            when sum(rt_energy_usd) over (partition by resource_id, operating_date) < 0 then 0
            else rt_energy_usd
        end as credit_usd
    from {{ ref('economic_settlement_hours') }}
),

hour_costs as (
    select
        hour_start_utc,
        max(nbt_usd_per_mwh) as nbt_usd_per_mwh,
        cast(sum(credit_usd) as decimal(18, 2)) as cost_usd,
        count(*) - count(credit_usd) as held_count
    from credits
    group by hour_start_utc
),

loads as (
    select
        market.participant,
        market.hour_start_utc,
        case
            when market.refused_by is not null then market.refused_by
            when market.gap = 'load' then 'missing_market_load'
            when market.rt_load_mwh > 0 and doubts.rule is not null then doubts.rule
            when market.rt_load_mwh > 0 and prices.lmp_usd_per_mwh is null then 'missing_zone_price'
        end as blocked_by,
        case
            when market.refused_by is not null then null
            when prices.lmp_usd_per_mwh >= hour_costs.nbt_usd_per_mwh
                then market.rt_export_mwh + market.rt_load_mwh
            else market.rt_export_mwh
        end as basis_mwh
    from hour_costs
    inner join {{ ref('stg_market_load') }} as market
        on hour_costs.hour_start_utc = market.hour_start_utc
    left join {{ ref('int_zone_price_doubts') }} as doubts
        on market.zone = doubts.zone and market.operating_date = doubts.operating_date
    left join {{ ref('zones') }} as zones on market.zone = zones.zone
    left join {{ ref('lmp_hours') }} as prices
        on
            prices.market = 'rt'
            and zones.pnode_id = prices.pnode_id
            and market.hour_start_utc = prices.hour_start_utc
),

participants as (
    select
        participant,
        hour_start_utc,
        min(blocked_by) as blocked_by,
        case when count(blocked_by) = 0 then {{ exact_sum('basis_mwh') }} end as basis_mwh
    from loads
    group by participant, hour_start_utc
),

charged as (
    {{ charged_pro_rata('hour_costs', 'participants') }}
)

select * from charged
