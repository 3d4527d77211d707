-- What is left of a plan once the MW that PJM would not approve are taken out. FRR MW in a flagged
-- zone are conditional (Manual 18, 11.4.7).

with holds as (
    {{ undated_holds('sell_offer_plan') }}
),

reduced as (
    select
        judged.*,
        coalesce(judged.refused_by, holds.rule) as held_by,
        judged.struck_mw + coalesce(judged.untraced_mw, 0) + coalesce(judged.unnamed_mw, 0)
            as cut_mw
    from {{ ref('int_sell_offer_plans') }} as judged
    left join holds on judged.plan = holds.held_id
)

select
    provider,
    delivery_year,
    auction,
    zone,
    case
        when held_by is not null then held_by
        when cut_mw > 0 then 'reduced'
        when auction = 'frr' and is_flagged_zone then 'conditional'
        else 'ok'
    end as status,
    plan_due_date,
    existing_mw,
    planned_mw,
    total_mw,
    is_flagged_zone,
    threshold_mw,
    site_detail_mw,
    named_site_mw,
    unnamed_mw,
    untraced_mw,
    struck_mw,
    case when held_by is null then {{ not_below(comparable('total_mw - cut_mw')) }} end
        as eligible_mw,
    approved_mw,
    offered_mw,
    file,
    line
from reduced
