-- PRD whitepaper, 6.2: a plan's curves at its nodes add up to its curve for the zone. Assumed: a
-- curve runs in steps, each from its price upward, and starts at its first MW. Where a plan has
-- curves at nodes, they stand over one for the zone. A refused point refuses the whole curve.

{% set plan = 'provider, zone, delivery_year, auction' %}

with loaded as (
    {{ current_rows(
        'prd_plan_curves', ['provider', 'zone', 'delivery_year', 'auction', 'pnode_id', 'price']
    ) }}
),

points as (
    select
        provider,
        {{ zone_name('zone') }} as zone,
        delivery_year,
        auction,
        pnode_id,
        price,
        demand_mw,
        refused_by
    from loaded
),

steps as (
    select
        *,
        lag(demand_mw) over (partition by {{ plan }}, pnode_id order by price) as previous_mw,
        min(refused_by) over by_plan as rule
    from points
    window by_plan as (partition by {{ plan }})
    qualify pnode_id is not null or count(pnode_id) over by_plan = 0
),

prices as (
    select
        {{ plan }},
        price,
        rule,
        sum(cast(case when previous_mw is null then demand_mw end as decimal(28, 9))) as start_mw,
        sum(cast(coalesce(previous_mw - demand_mw, 0) as decimal(28, 9))) as drop_mw
    from steps
    group by {{ plan }}, price, rule
)

select
    {{ plan }},
    price as price_usd_per_mwh,
    coalesce(rule, 'valid') as status,
    cast(
        sum(case when rule is null then start_mw end) over (partition by {{ plan }})
        - sum(drop_mw) over (partition by {{ plan }} order by price) as double
    ) as demand_mw
from prices
