-- Manual 11, 10.3.1, step 2: the fuel share of each point's price is scaled by its fuel's ratio.
-- A segment adds `mw` evenly between two prices, or all at once where they are equal. Assumed: a
-- unit offers nothing below its first price, and nothing above its economic maximum.

with points as (
    select
        offers.*,
        months.day_count,
        1 - months.fuel_share + months.fuel_share * case offers.fuel
            when 'gas' then months.gas_ratio
            when 'oil' then months.oil_ratio
            when 'coal' then months.coal_ratio
            else 1
        end as price_factor,
        {{ each_integer(1, list_length('offers.mws')) }} as point_number
    from {{ ref('int_nbt_offers') }} as offers
    inner join {{ ref('int_nbt_study_months') }} as months on offers.month = months.month
    where months.missing_prices is null
),

segments as (
    select
        month,
        reference_date,
        day_share,
        day_count,
        offered_mw,
        coalesce({{ list_item('mws', 'point_number - 1') }}, 0) as from_mw,
        {{ list_item('mws', 'point_number') }} as to_mw,
        price_factor * {{ list_item(
            'prices', 'point_number - case when is_sloped and point_number > 1 then 1 else 0 end'
        ) }} as from_price,
        price_factor * {{ list_item('prices', 'point_number') }} as to_price
    from points
)

select
    month,
    reference_date,
    day_share,
    day_count,
    least(to_mw, offered_mw) - from_mw as mw,
    {{ comparable('from_price') }} as from_price,
    {{ comparable(
        'from_price + (to_price - from_price) * (least(to_mw, offered_mw) - from_mw)'
        ~ ' / nullif(to_mw - from_mw, 0)'
    ) }} as to_price
from segments
where least(to_mw, offered_mw) > from_mw
