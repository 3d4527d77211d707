-- Each unit's offer for an hour is its price-based one, else its cost-based one (Manual 11, 10.3.1,
-- step 1). Assumed: a pair that lacks either number is skipped, and an offer that is set aside is
-- not available.

with loaded as (
    select
        unit_code,
        {{ hour_of('hour_start_utc') }} as hour_start_utc,
        coalesce(replace(replace(offer_type, '_based', ''), 'market', 'price'), 'price')
            as offer_type,
        coalesce(bid_slope_flag, false) as is_sloped,
        max_ecomax,
        {{ offer_points('mw', 'bid') }} as mws,
        {{ offer_points('bid', 'mw') }} as prices,
        load_id,
        precedence,
        min(line) as line
    from {{ source('raw', 'generator_offers') }}
    group by all
),

judged as (
    select
        *,
        case
            when count(*) over latest_first > 1 then 'conflict'
            when offer_type not in ('price', 'cost') then 'type'
            when mws <> array_sort(mws) or {{ list_item('mws', 1) }} < 0 then 'mw'
            when prices <> array_sort(prices) then 'prices'
        end as fault
    from loaded
    window
        latest_first as (
            partition by unit_code, hour_start_utc, offer_type order by precedence desc
        )
    qualify rank() over latest_first = 1
),

screened as (
    select
        *,
        fault is null and {{ list_length('mws') }} > 0 as is_usable
    from judged
)

select
    screened.*,
    calendar.operating_date,
    screened.is_usable and row_number() over (
        partition by screened.unit_code, screened.hour_start_utc
        order by screened.is_usable desc, screened.offer_type desc
    ) = 1 as is_used
from screened
inner join {{ ref('int_calendar_hours') }} as calendar
    on screened.hour_start_utc = calendar.hour_start_utc
