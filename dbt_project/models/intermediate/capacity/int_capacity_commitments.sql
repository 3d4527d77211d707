-- What a provider owes in a zone, for a product and year, with its weighted clearing price.
-- Cleared MW earn their price (DD-1 C). FRR MW earn nothing; their price only sets charges.

with committed as (
    {{ current_rows(
        'capacity_commitments', ['provider', 'zone', 'delivery_year', 'product', 'auction']
    ) }}
),

named as (
    select
        *,
        {{ zone_name('zone') }} as area
    from committed
),

parents as (
    select
        sub_zone,
        min(zone) as zone
    from {{ ref('stg_locations') }}
    group by sub_zone
),

priced as (
    select
        named.provider,
        named.area as zone,
        named.product,
        named.delivery_year,
        named.auction,
        named.refused_by,
        named.file,
        named.line,
        case when named.refused_by is null then named.ucap_mw end as ucap_mw,
        coalesce(named.price, {{ capacity_parameter('final_zonal_capacity_price') }}) as price,
        {{ capacity_rule_set('named.product') }} as rule_set,
        {{ ucap_factor('named.product') }} as ucap_factor,
        {{ capacity_parameter('non_performance_usd_per_mwh') }} as non_performance_usd_per_mwh,
        {{ capacity_parameter('stop_loss_usd_per_mw') }} as stop_loss_usd_per_mw
    from named
    left join parents on named.area = parents.sub_zone
    {{ join_capacity_parameters('named.delivery_year', 'parents.zone', 'named.area') }}
)

select
    provider,
    zone,
    product,
    delivery_year,
    rule_set,
    ucap_factor,
    non_performance_usd_per_mwh,
    stop_loss_usd_per_mw,
    {{ capacity_year_dates('delivery_year') }},
    {{ total_if_whole('ucap_mw') }} as committed_ucap_mw,
    {{ total_if_whole("case when auction = 'frr' then ucap_mw else 0 end") }} as frr_ucap_mw,
    {{ total_if_whole("case when auction = 'bra' then ucap_mw else 0 end") }} as bra_ucap_mw,
    {{ total_if_whole("case when auction = 'frr' then 0 else ucap_mw * price end") }}
        as revenue_usd_per_day,
    coalesce(
        {{ total_if_whole('ucap_mw * price') }} / nullif({{ exact_sum('ucap_mw') }}, 0),
        case when max(ucap_mw) = 0 then 0 end
    ) as weighted_usd_per_mw_day,
    min(refused_by) as refused_by,
    min_by(file, auction) as file,
    min_by(line, auction) as line
from priced
group by
    provider,
    zone,
    product,
    delivery_year,
    rule_set,
    ucap_factor,
    non_performance_usd_per_mwh,
    stop_loss_usd_per_mw
