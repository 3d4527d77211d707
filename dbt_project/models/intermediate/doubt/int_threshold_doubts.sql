-- A month's threshold rests on the offers and spot prices of the same month a year earlier, on its
-- own forward prices, and on the units' fuels (Manual 11, 10.3.1).

select distinct
    months.month,
    {{ doubt_source('doubts') }}
from {{ ref('int_nbt_study_months') }} as months
inner join {{ ref('int_doubts') }} as doubts
    on
        (doubts.feed = 'fuel_prices' and {{ is_doubted_on('doubts', 'months.month') }})
        or (
            doubts.start_date < {{ add_months('months.month', -11) }}
            and doubts.end_date >= {{ add_months('months.month', -12) }}
        )
where
    doubts.feed in ('generator_offers', 'generator_fuels', 'fuel_prices')
    and doubts.rule <> 'refused_file'
