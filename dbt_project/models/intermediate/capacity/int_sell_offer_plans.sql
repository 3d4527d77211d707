-- A provider's threshold is the greatest of 10 MW, its registered high over this year and the two
-- before, and its cleared and FRR high over the years of the last three base auctions. In a flagged
-- zone, planned MW beyond it need named sites (DD-1 A-1(1)(c)(iv)). Existing MW trace to the sites
-- named, or with none named to the provider's own registrations.

with terms as (
    select
        terms.*,
        limits.threshold_floor_mw,
        limits.threshold_years,
        case
            when terms.auction in ('bra', 'frr') then terms.start_year - 1
            else greatest(terms.start_year, terms.current_year + limits.threshold_years)
        end as last_auctioned_year
    from {{ ref('int_sell_offer_terms') }} as terms
    cross join {{ ref('capacity_limits') }} as limits
),

registered as (
    select
        terms.plan,
        nominations.start_year,
        nominations.start_year between terms.current_year and terms.last_existing_year
            as is_existing,
        terms.current_year - nominations.start_year between 0 and terms.threshold_years - 1
            as is_recent,
        {{ exact_sum(
            'case when nominations.is_confirmed and nominations.blocked_by is null'
            ~ ' and terms.zone in (nominations.zone, nominations.sub_zone)'
            ~ ' then nominations.nominated_kw else 0 end'
        ) }} / 1000 as mw
    from terms
    inner join {{ ref('int_nominations') }} as nominations on terms.provider = nominations.provider
    group by all
),

cleared as (
    select
        terms.plan,
        {{ exact_sum('commitments.bra_ucap_mw + commitments.frr_ucap_mw') }} as mw
    from terms
    inner join {{ ref('int_capacity_commitments') }} as commitments
        on terms.provider = commitments.provider and terms.zone = commitments.zone
    where
        terms.last_auctioned_year - year(commitments.first_date)
        between 0 and terms.threshold_years - 1
    group by terms.plan, commitments.delivery_year
),

segments as (
    {{ current_rows(
        'sell_offer_segments', ['provider', 'delivery_year', 'auction', 'zone', 'segment']
    ) }}
),

evidence as (
    select
        plan,
        kind,
        status = 'ok' as counts,
        nominated_kw / 1000 as mw
    from {{ ref('sell_offer_sites') }}
    union all
    select
        {{ sell_offer_plan('segments') }} as plan,
        'segment' as kind,
        segments.refused_by is null as counts,
        segments.customers * segments.mean_nominated_kw / 1000 as mw
    from segments
    union all
    select
        plan,
        'registered' as kind,
        is_recent as counts,
        mw
    from registered
    union all
    select
        plan,
        'registered_now' as kind,
        is_existing as counts,
        mw
    from registered
    union all
    select
        plan,
        'cleared' as kind,
        true as counts,
        mw
    from cleared
),

totals as (
    select
        plan,
        max(case when kind = 'registered' and counts then mw end) as registered_high_mw,
        max(case when kind = 'cleared' then mw end) as cleared_high_mw,
        coalesce(
            {{ exact_sum(
                "case when kind = 'existing' then case when counts then mw else 0 end end"
            ) }},
            max(case when kind = 'registered_now' then case when counts then mw else 0 end end)
        ) as traced_mw,
        {{ exact_sum("case when kind in ('planned', 'segment') then coalesce(mw, 0) end") }}
            as detailed_mw,
        {{ exact_sum("case when kind = 'planned' then mw end") }} as named_mw,
        {{ exact_sum("case when kind in ('planned', 'segment') and not counts then mw end") }}
            as struck_mw
    from evidence
    group by plan
),

measured as (
    select
        terms.*,
        totals.detailed_mw,
        terms.existing_mw + terms.planned_mw as total_mw,
        coalesce(totals.named_mw, 0) as named_site_mw,
        coalesce(totals.struck_mw, 0) as struck_mw,
        {{ not_below(comparable('terms.existing_mw - totals.traced_mw')) }} as untraced_mw,
        cast(greatest(
            terms.threshold_floor_mw,
            coalesce(terms.stated_registered_high_mw, totals.registered_high_mw),
            coalesce(terms.stated_cleared_high_mw, totals.cleared_high_mw)
        ) as double) as threshold_mw
    from terms
    left join totals on terms.plan = totals.plan
),

required as (
    select
        *,
        case
            when not is_flagged_zone then 0
            when is_flagged_zone
                then {{ lesser('planned_mw', not_below(comparable('total_mw - threshold_mw'))) }}
        end as site_detail_mw
    from measured
)

select
    *,
    {{ not_below(comparable('site_detail_mw - named_site_mw')) }} as unnamed_mw
from required
