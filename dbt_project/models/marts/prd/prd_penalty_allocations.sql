-- PRD whitepaper, 11.2: a year's penalties go to RPM resource providers in proportion to their net
-- revenue. Assumed: net revenue is not below zero. Each gets whole cents, and cents left over go
-- to the largest remainders, then by name. What cannot be shared stands in a row of its own.

with revenues as (
    {{ current_rows('rpm_revenues', ['delivery_year', 'participant']) }}
),

weights as (
    select
        delivery_year,
        participant,
        refused_by,
        {{ cents(not_below('auction_revenue - coalesce(penalties, 0)')) }} as net_revenue_usd
    from revenues
),

funds as (
    select
        calendar.delivery_year,
        coalesce(-sum(amounts.amount_usd), 0) as fund_usd,
        count(*) - count(amounts.amount_usd) as held_count
    from {{ ref('amounts') }} as amounts
    inner join {{ ref('int_calendar_days') }} as calendar
        on amounts.operating_date = calendar.operating_date
    where amounts.item in ('prd_commitment_penalty', 'prd_event_penalty', 'prd_test_penalty')
    group by calendar.delivery_year
),

years as (
    select
        funds.*,
        cast(sum(weights.net_revenue_usd) * 100 as bigint) as total_cents,
        coalesce(
            min(weights.refused_by),
            case when sum(weights.net_revenue_usd) > 0 then 'allocated' end,
            'missing_rpm_revenues'
        ) as status
    from funds
    left join weights on funds.delivery_year = weights.delivery_year
    group by funds.delivery_year, funds.fund_usd, funds.held_count
),

-- In whole numbers, so that equal remainders are seen to be equal.
products as (
    select
        years.*,
        weights.participant,
        weights.net_revenue_usd,
        cast(years.fund_usd * 100 as decimal(19, 0))
        * cast(weights.net_revenue_usd * 100 as decimal(18, 0)) as scaled
    from years
    inner join weights on years.delivery_year = weights.delivery_year
    where years.status = 'allocated'
),

floored as (
    select
        *,
        scaled % total_cents as left_over,
        cast(round((scaled - scaled % total_cents) / total_cents) as bigint) as whole_cents
    from products
)

select
    delivery_year,
    participant,
    status,
    net_revenue_usd,
    cast(0.01 * (whole_cents + case
        when
            row_number() over (partition by delivery_year order by left_over desc, participant asc)
            <= fund_usd * 100 - sum(whole_cents) over (partition by delivery_year)
            then 1
        else 0
    end) as decimal(18, 2)) as allocation_usd,
    held_count
from floored
union all
select
    delivery_year,
    'unallocated' as participant,
    status,
    cast(null as decimal(18, 2)) as net_revenue_usd,
    cast(fund_usd as decimal(18, 2)) as allocation_usd,
    held_count
from years
where status <> 'allocated'
