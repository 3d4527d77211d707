-- All emergency credits are charged to buyers by the rise in their net purchases from day-ahead to
-- real time, less reductions that PJM dispatched (tariff 8.8). A buyer's zones are netted, and an
-- event's make-whole is spread evenly over its hours. (Both are assumptions.)

with event_hours as (
    select
        event_id,
        registration_id,
        hour_start_utc,
        sum(energy_credit_usd) as energy_credit_usd,
        row_number() over (partition by event_id, registration_id order by hour_start_utc)
            as hour_number,
        count(*) over (partition by event_id, registration_id) as hour_count
    from {{ ref('emergency_settlement_hours') }}
    where status <> 'capacity_only'
    group by event_id, registration_id, hour_start_utc
),

{% set so_far = 'cast(events.make_whole_usd as double) / hours.hour_count * ' %}

hour_costs as (
    select
        hours.hour_start_utc,
        cast(sum(hours.energy_credit_usd + coalesce(
            {{ cents(so_far ~ 'hours.hour_number') }}
            - {{ cents(so_far ~ '(hours.hour_number - 1)') }},
            0
        )) as decimal(18, 2)) as cost_usd,
        count(*) - count(events.make_whole_usd) as held_count
    from event_hours as hours
    inner join {{ ref('emergency_settlements') }} as events
        on hours.event_id = events.event_id and hours.registration_id = events.registration_id
    group by hours.hour_start_utc
),

purchases as (
    select
        market.participant,
        market.hour_start_utc,
        min(case
            when market.refused_by is not null then market.refused_by
            when market.gap is not null then 'missing_market_load'
            when (market.da_net_purchase_mwh is null) <> (market.rt_net_purchase_mwh is null)
                then 'missing_market_load'
        end) as blocked_by,
        {{ exact_sum(
            'case when market.refused_by is null then market.rt_net_purchase_mwh'
            ~ ' - market.da_net_purchase_mwh - coalesce(market.dispatch_reduction_mwh, 0) end'
        ) }} as rise_mwh
    from hour_costs
    inner join {{ ref('stg_market_load') }} as market
        on hour_costs.hour_start_utc = market.hour_start_utc
    group by market.participant, market.hour_start_utc
),

buyers as (
    select
        *,
        case when blocked_by is null then {{ not_below(comparable('rise_mwh')) }} end as basis_mwh
    from purchases
),

charged as (
    {{ charged_pro_rata('hour_costs', 'buyers') }}
)

select * from charged
