-- Limited, Extended Summer and Annual, through 2019/2020.
-- Charges on shortfall UCAP, which is at most the UCAP committed, with W the weighted clearing
-- price. For each day of the year, an event costs W x min(1 / events, 0.5) in Limited DR's hours
-- and W / 52 outside them, up to the year's revenue; a failed test costs W + max(0.2 W, $20).
-- Events use up that limit in the order in which they happened. (All assumptions.)

{% set same_year = 'partition by provider, zone, product, delivery_year' %}

with shortfalls as (
    select
        shortfalls.*,
        commitments.provider is not null as is_committed,
        commitments.refused_by,
        commitments.rule_set,
        commitments.committed_ucap_mw,
        commitments.ucap_factor,
        commitments.weighted_usd_per_mw_day,
        {{ days_between('commitments.first_date', 'commitments.last_date') }} + 1 as year_days,
        case
            when shortfalls.shortfall_mw = 0 then 0
            else {{ lesser(
                'shortfalls.shortfall_mw * commitments.ucap_factor', 'commitments.committed_ucap_mw'
            ) }}
        end as shortfall_ucap_mw,
        case
            when shortfalls.is_test then 'capacity_test_charge'
            else 'capacity_event_charge'
        end as item
    from {{ ref('int_capacity_shortfalls') }} as shortfalls
    left join {{ ref('int_capacity_commitments') }} as commitments
        on
            shortfalls.provider = commitments.provider
            and shortfalls.zone = commitments.zone
            and shortfalls.product = commitments.product
            and shortfalls.delivery_year = commitments.delivery_year
),

counted as (
    select
        *,
        count(case when is_on_peak and not is_test then 1 end) over ({{ same_year }}) as event_count
    from shortfalls
),

rated as (
    select
        counted.*,
        case
            when counted.is_test then {{ deficiency_rate('counted.weighted_usd_per_mw_day') }}
            when counted.is_on_peak
                then
                    counted.weighted_usd_per_mw_day
                    * least(1 / counted.event_count, limits.on_peak_share_cap)
            else counted.weighted_usd_per_mw_day / limits.off_peak_divisor
        end as rate_usd_per_mw_day,
        case counted.item
            when 'capacity_event_charge'
                then
                    counted.year_days
                    * {{ cents('counted.committed_ucap_mw * counted.weighted_usd_per_mw_day') }}
        end as limit_usd
    from counted
    cross join {{ ref('capacity_limits') }} as limits
),

uncapped as (
    select
        *,
        case
            when not is_committed or refused_by is not null then null
            when shortfall_mw = 0 then 0
            else year_days * {{ cents('shortfall_ucap_mw * rate_usd_per_mw_day') }}
        end as uncapped_usd
    from rated
),

capped as (
    select
        *,
        case
            when is_test or uncapped_usd = 0 then uncapped_usd
            else {{ lesser('uncapped_usd', not_below('limit_usd - earlier_usd')) }}
        end as charge_usd
    from (
        select
            *,
            sum(uncapped_usd) over ({{ same_year }}, item order by start_utc, event_id)
            - uncapped_usd as earlier_usd
        from uncapped
    ) as running
)

select
    provider,
    zone,
    product,
    event_id,
    item,
    operating_date,
    delivery_year,
    rule_set,
    case
        when not is_committed then 'no_commitment'
        when charge_usd is not null then 'estimated'
        when coalesce(refused_by, held_by) is not null then coalesce(refused_by, held_by)
        when weighted_usd_per_mw_day is null then 'missing_price'
        else 'missing_parameters'
    end as status,
    compliance_status,
    shortfall_mw,
    shortfall_ucap_mw,
    shortfall_mwh,
    rate_usd_per_mw_day,
    cast(uncapped_usd as decimal(18, 2)) as uncapped_usd,
    cast(limit_usd as decimal(18, 2)) as limit_usd,
    cast(charge_usd as decimal(18, 2)) as charge_usd,
    cast(year_days as int) as day_count,
    weighted_usd_per_mw_day,
    ucap_factor,
    cast(case when is_on_peak and not is_test then event_count end as int) as on_peak_event_count,
    cast(case when not is_test then earlier_usd end as decimal(18, 2)) as earlier_usd
from capped
