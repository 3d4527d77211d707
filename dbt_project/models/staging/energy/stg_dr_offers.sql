-- A shutdown cost is offered for a half-year, from 1 April or 1 October (Manual 11, 10.3). So a
-- blank is the last that was stated in that half-year, or before any was, the first.

{% set stated_on = 'case when stated_usd is not null then operating_date end' %}

with steps as (
    {{ current_rows('dr_offers', ['resource_id', 'operating_date', 'mw']) }}
),

days as (
    select
        resource_id,
        operating_date,
        floor(({{ month_number('operating_date') }} - 4) / 6) as half_year,
        max(case when shutdown_cost between 0 and 1000000000 then shutdown_cost end) as stated_usd
    from steps
    group by resource_id, operating_date
),

costs as (
    select
        resource_id,
        operating_date,
        min_by(stated_usd, {{ stated_on }}) over (partition by resource_id, half_year) as first_usd,
        max_by(stated_usd, {{ stated_on }})
            over (partition by resource_id, half_year order by operating_date) as last_usd
    from days
)

select
    steps.resource_id,
    steps.operating_date,
    coalesce(
        lag(steps.mw) over (partition by steps.resource_id, steps.operating_date order by steps.mw),
        0
    ) as lower_mw,
    steps.mw as upper_mw,
    steps.price as price_usd_per_mwh,
    case
        when steps.refused_by is null
            then coalesce(steps.shutdown_cost, costs.last_usd, costs.first_usd)
    end as shutdown_cost_usd,
    steps.market,
    steps.minimum_down_hours,
    {{ zone_name('steps.zone') }} as zone,
    steps.pnode_id,
    steps.submitted_at_utc,
    steps.refused_by,
    steps.file,
    steps.line
from steps
inner join costs
    on steps.resource_id = costs.resource_id and steps.operating_date = costs.operating_date
