-- What a provider owes in a zone on each day, and what that earns (Manual 18, 4.7.2, 9.3.1). Each
-- row earns its MW x its own price, so a buy-back or a bilateral sale, which is negative, costs
-- that. (An assumption.) A replacement moves the commitment and not the credit. FRR MW earn
-- nothing; their price only sets charges. The weighted price is that of the MW that cleared, with
-- those bought or sold bilaterally (9.1.3); where none are left, that of the replacements taken on.
-- A summer-period commitment has no days from November to April. On other days one pool of
-- registrations backs it and the annual one, and `pool_share` is each one's part of their MW.

{% set same_pool = 'partition by provider, zone, operating_date, ' ~ commitment_pool() %}

with committed as (
    {{ current_rows('capacity_commitments', [
        'provider', 'zone', 'delivery_year', 'product', 'auction', 'start_date', 'end_date'
    ]) }}
),

named as (
    select
        *,
        {{ zone_name('zone') }} as area,
        {{ capacity_year_dates('delivery_year') }}
    from committed
),

products as (
    select
        product,
        max(last_year) as last_year
    from {{ ref('capacity_products') }}
    group by product
),

placed as (
    select
        named.*,
        {{ whole_zone('named.area') }} as whole_zone,
        coalesce(named.refused_by, case
            when {{ capacity_year('named.delivery_year') }} > products.last_year
                then 'product_ended'
        end) as held_by
    from named
    left join products on named.product = products.product
),

priced as (
    select
        placed.provider,
        placed.area as zone,
        placed.whole_zone,
        placed.product,
        placed.delivery_year,
        placed.auction,
        placed.first_date,
        placed.last_date,
        placed.start_date,
        placed.end_date,
        placed.held_by,
        placed.file,
        placed.line,
        case when placed.held_by is null then placed.ucap_mw end as ucap_mw,
        coalesce(placed.price, {{ capacity_parameter('final_zonal_capacity_price') }}) as price,
        {{ capacity_rule_set('placed.product', 'placed.delivery_year') }} as rule_set,
        {{ ucap_factor('placed.product', 'placed.delivery_year') }} as ucap_factor,
        {{ each_date('placed.first_date', 'placed.last_date') }} as operating_date
    from placed
    cross join {{ ref('capacity_limits') }} as limits
    {{ join_capacity_parameters('placed.delivery_year', 'placed.whole_zone', 'placed.area') }}
),

dated as (
    select
        priced.*,
        -- A row whose dates were refused may be of any day.
        coalesce(priced.held_by = 'commitment_dates', false)
        or priced.operating_date between coalesce(priced.start_date, priced.first_date)
        and coalesce(priced.end_date, priced.last_date) as is_running
    from priced
    cross join {{ ref('capacity_limits') }} as limits
    where priced.product <> 'summer_period' or not {{ is_capacity_winter('priced.operating_date') }}
),

parts as (
    select
        *,
        case when is_running then ucap_mw else 0 end as mw,
        case
            when not is_running or (ucap_mw < 0 and auction <> 'bilateral') then 0
            else ucap_mw
        end as priced_mw
    from dated
),

{% set own_mw = "case when auction <> 'replacement' then cast(priced_mw as decimal(32, 12)) end" %}
cleared as (
    select
        *,
        case
            when auction = 'replacement' and sum({{ own_mw }}) over same_day > 0 then 0
            else priced_mw
        end as cleared_mw
    from parts
    window same_day as (partition by {{ resource() }}, operating_date)
),

days as (
    select
        {{ resource() }},
        operating_date,
        delivery_year,
        first_date,
        last_date,
        min(whole_zone) as whole_zone,
        min(rule_set) as rule_set,
        min(ucap_factor) as ucap_factor,
        {{ total_if_whole('mw') }} as ucap_mw,
        {{ total_if_whole("case when auction = 'frr' then mw else 0 end") }} as frr_ucap_mw,
        {{ total_if_whole("case when auction = 'bra' then mw else 0 end") }} as bra_ucap_mw,
        {{ total_if_whole(
            "case when auction in ('frr', 'replacement') or mw = 0 then 0 else mw * price end"
        ) }} as revenue_usd_per_day,
        {{ total_if_whole("case when auction in ('frr', 'replacement') then 0 else mw end") }}
            as paid_ucap_mw,
        {{ total_if_whole('cleared_mw') }} as cleared_mw,
        {{ total_if_whole('case when cleared_mw = 0 then 0 else cleared_mw * price end') }}
            as cleared_usd,
        min(case when is_running then held_by end) as held_by,
        min(file) as file,
        min(line) as line
    from cleared
    group by {{ resource() }}, operating_date, delivery_year, first_date, last_date
),

judged as (
    select
        *,
        case when ucap_mw >= 0 then ucap_mw end as committed_ucap_mw,
        case
            when cleared_mw > 0 and cleared_usd >= 0 then cleared_usd / cleared_mw
            when ucap_mw = 0 then 0
        end as weighted_usd_per_mw_day,
        coalesce(held_by, case when ucap_mw < 0 then 'commitment_below_zero' end) as refused_by
    from days
)

select
    {{ resource() }},
    operating_date,
    whole_zone,
    delivery_year,
    first_date,
    last_date,
    rule_set,
    ucap_factor,
    committed_ucap_mw,
    frr_ucap_mw,
    bra_ucap_mw,
    revenue_usd_per_day,
    {{ cents('revenue_usd_per_day') }} as daily_credit_usd,
    paid_ucap_mw,
    cleared_mw,
    weighted_usd_per_mw_day,
    refused_by,
    {{ pool_share('committed_ucap_mw', same_pool) }} as pool_share,
    case
        when min(refused_by) over ({{ same_pool }}) is null
            then sum(committed_ucap_mw) over ({{ same_pool }})
    end as pool_ucap_mw,
    min(refused_by) over ({{ same_pool }}) as pool_refused_by,
    -- The MW that would earn the pool's credit at the weighted price.
    sum(coalesce(revenue_usd_per_day / nullif(weighted_usd_per_mw_day, 0), paid_ucap_mw))
        over ({{ same_pool }}) as pool_credited_mw,
    file,
    line
from judged
