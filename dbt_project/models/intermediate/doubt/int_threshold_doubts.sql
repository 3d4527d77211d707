-- A month's threshold rests on the offers and spot prices of the same month a year earlier, on its
-- own forward prices, and on the units' fuels (Manual 11, 10.3.1). A misspelt unit's fuel reaches
-- only the months whose curves have that unit, or might by the day on which its zone joined.

with units as (
    select distinct
        month,
        unit_code
    from {{ ref('int_nbt_offers') }}
    where unit_code in (select doubts.held_id from {{ ref('int_doubts') }} as doubts)
)

select distinct
    months.month,
    {{ doubt_source('doubts') }}
from {{ ref('int_nbt_study_months') }} as months
inner join {{ ref('int_doubts') }} as doubts
    on
        (doubts.feed = 'fuel_prices' and {{ is_doubted_on('doubts', 'months.month') }})
        or doubts.held_kind = 'offered unit'
        or (
            doubts.start_date < {{ add_months('months.month', -11) }}
            and doubts.end_date >= {{ add_months('months.month', -12) }}
        )
left join units on months.month = units.month and doubts.held_id = units.unit_code
where
    doubts.feed in ('generator_offers', 'generator_fuels', 'fuel_prices')
    and doubts.rule <> 'refused_file'
    and (
        doubts.held_kind <> 'offered unit'
        or units.unit_code is not null
        or (
            year(doubts.start_date) > 1900
            and {{ is_doubted_on('doubts', add_months('months.month', -12)) }}
        )
    )
