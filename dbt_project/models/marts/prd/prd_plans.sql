-- PRD whitepaper, 4: nodes add up to their zone, and nominal value is expected peak less MESL.
-- Third-auction nominations fill the rise in their LDA's forecast, from the lowest price.
-- 7 and 12: what was not registered when the plan was filed needs credit.
-- Assumed: a plan's price is the lowest at which it reaches MESL, equal prices share pro rata,
-- and a third-auction plan counts only registrations beyond the provider's base-auction plan.
-- From 2022/2023 a registration's firm service level takes its loss factor (Manual 18, 3A.5).

{% set plan = 'provider, zone, delivery_year, auction' %}

with loaded as (
    {{ current_rows('prd_plans', ['provider', 'zone', 'delivery_year', 'auction', 'pnode_id']) }}
),

plans as (
    select
        provider,
        usual_zone as zone,
        delivery_year,
        auction,
        max(submitted_on) as submitted_on,
        max(decided_on) as decided_on,
        coalesce(bool_or(is_early_review), false) as is_early_review,
        {% for name in ['expected_peak_mw', 'mesl_mw', 'approved_mw'] %}
        coalesce(
            max(case when pnode_id is null then {{ name }} end), {{ exact_sum(name) }}
        ) as {{ name }},
        {% endfor %}
        min(refused_by) as refused_by
    from (
        select
            *,
            {{ zone_name('zone') }} as usual_zone
        from loaded
    ) as places
    group by provider, usual_zone, delivery_year, auction
),

curves as (
    select
        {{ plan }},
        nullif(status, 'valid') as refused_by,
        price_usd_per_mwh
    from {{ ref('prd_plan_curves') }}
    qualify row_number() over (partition by {{ plan }} order by demand_mw, price_usd_per_mwh) = 1
),

valued as (
    select
        plans.*,
        {{ whole_zone('plans.zone') }} as whole_zone,
        coalesce(plans.refused_by, curves.refused_by, 'valid') as status,
        curves.price_usd_per_mwh,
        case when coalesce(plans.refused_by, curves.refused_by) is null
                then {{ comparable('plans.expected_peak_mw - plans.mesl_mw') }}
        end as nominal_mw
    from plans
    left join curves
        on
            plans.provider = curves.provider
            and plans.zone = curves.zone
            and plans.delivery_year = curves.delivery_year
            and plans.auction = curves.auction
),

registered as (
    select
        valued.provider,
        valued.zone,
        valued.delivery_year,
        valued.auction,
        {{ exact_sum(
            prd_nominal_kw('sites', capacity_year('valued.delivery_year'))
        ) }} / 1000 as registered_mw
    from valued
    inner join {{ ref('stg_prd_registrations') }} as sites
        on
            valued.provider = sites.provider
            and valued.zone in (sites.zone, sites.sub_zone)
            and valued.submitted_on between sites.start_date and sites.end_date
    cross join {{ ref('capacity_limits') }} as limits
    where sites.refused_by is null
    group by valued.provider, valued.zone, valued.delivery_year, valued.auction
),

queued as (
    select
        valued.*,
        forecasts.lda,
        forecasts.lda_rise_mw,
        {{ lesser('valued.nominal_mw', 'coalesce(valued.approved_mw, valued.nominal_mw)') }}
            as offered_mw,
        coalesce(registered.registered_mw, 0) as registered_mw
    from valued
    left join registered
        on
            valued.provider = registered.provider
            and valued.zone = registered.zone
            and valued.delivery_year = registered.delivery_year
            and valued.auction = registered.auction
    left join {{ ref('prd_forecasts') }} as forecasts
        on valued.delivery_year = forecasts.delivery_year and valued.whole_zone = forecasts.zone
),

totals as (
    select
        *,
        sum(offered_mw) over (
            partition by delivery_year, auction, lda order by price_usd_per_mwh nulls last
        ) as through_mw,
        sum(offered_mw) over (partition by delivery_year, auction, lda, price_usd_per_mwh)
            as tied_mw,
        coalesce(sum(case when auction = 'bra' then offered_mw end) over (
            partition by provider, zone, delivery_year
        ), 0) as bra_mw
    from queued
),

accepted as (
    select
        *,
        case
            when auction = 'bra' or offered_mw = 0 then offered_mw
            else offered_mw / nullif(tied_mw, 0)
                * {{ lesser('tied_mw', not_below('lda_rise_mw - through_mw + tied_mw')) }}
        end as accepted_mw,
        {{ not_below("registered_mw - case when auction = 'bra' then 0 else bra_mw end") }}
            as existing_mw
    from totals
)

select
    {{ plan }},
    status,
    submitted_on,
    {{ day_of_delivery_year(
        'delivery_year', 1, 15, "case when auction = 'bra' then 3 else 0 end"
    ) }} as due_date,
    is_early_review,
    decided_on,
    expected_peak_mw,
    mesl_mw,
    nominal_mw,
    approved_mw,
    price_usd_per_mwh,
    {{ comparable('accepted_mw') }} as accepted_mw,
    {{ comparable(not_below('offered_mw - existing_mw')) }} as needs_credit_mw
from accepted
