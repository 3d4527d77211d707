-- Manual 11, 10.3.1, step 2: for each series of a fuel that is in use, the reference month's mean
-- spot price and the study month's forward price. A refused price leaves its month with none.
-- Assumed: a published monthly mean stands in when fewer than 15 days are quoted, and a
-- forward price under a quarter of the spot price, or over four times it, may be in another unit.

with quotes as (
    {{ current_rows('fuel_prices', ['series', 'kind', 'date', 'is_monthly_mean']) }}
),

needed as (
    select distinct
        offers.month,
        mix.fuel,
        mix.series,
        mix.weight_percent
    from {{ ref('int_nbt_offers') }} as offers
    inner join {{ ref('nbt_fuel_mix') }} as mix on offers.fuel = mix.fuel
    where offers.offered_mw > 0
),

dated as (
    select
        *,
        {{ add_months(month_of('date'), "case when kind = 'spot' then 12 else 0 end") }} as month,
        case when kind = 'spot' and is_monthly_mean then price end as monthly_price,
        case when kind = 'spot' and not coalesce(is_monthly_mean, false) then price end
            as daily_price,
        case when kind = 'forward' then price end as forward_price
    from quotes
),

priced as (
    select
        series,
        month,
        case
            when count(daily_price) < 15 and count(monthly_price) > 0
                then {{ exact_mean('monthly_price') }}
            else {{ exact_mean('daily_price') }}
        end as spot_price,
        max(forward_price) as forward_price,
        count(daily_price) < 15 and count(monthly_price) = 0 as has_few_quotes,
        count(refused_by) as refused_count,
        {{ listed('cast(load_id as string)') }} as load_ids
    from dated
    group by series, month
)

select
    needed.*,
    priced.spot_price,
    priced.forward_price,
    priced.load_ids,
    priced.has_few_quotes,
    {{ comparable('priced.forward_price / nullif(priced.spot_price, 0)') }} not between 0.25 and 4
        as is_far_apart,
    case
        when priced.refused_count > 0 then needed.series || ' has a refused price'
        when priced.spot_price is null and priced.forward_price is null
            then needed.series || ' has no spot or forward price'
        when priced.spot_price is null then needed.series || ' has no spot price'
        when priced.forward_price is null then needed.series || ' has no forward price'
    end as blocked_by
from needed
left join priced on needed.series = priced.series and needed.month = priced.month
