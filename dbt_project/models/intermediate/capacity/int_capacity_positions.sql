-- A commitment's daily position. The credit is cleared UCAP x price, whatever is registered (Manual
-- 18, 9.3.1). Too little registered costs W + max(0.2 W, $20) for each MW, with W the clearing
-- price weighted over the annual and summer-period MW of that day (9.1.3). The two share their
-- pool, and so its shortage, in proportion to their MW. (An assumption.) `status` is the deficiency
-- charge's: it is held on a day that may be short only for want of data. A DR modification counts
-- if approved by its start date, or provisionally approved while that date is still to come; any
-- other is withdrawn (Manual 18, 4.3.4, 11.4.8).

with days as (
    select
        *,
        case
            when pool_share = 1 then weighted_usd_per_mw_day
            when count(weighted_usd_per_mw_day) over same_pool < count(*) over same_pool then null
            when sum(cleared_mw) over same_pool = 0 then 0
            else
                sum(weighted_usd_per_mw_day * cleared_mw) over same_pool
                / nullif(sum(cleared_mw) over same_pool, 0)
        end as pool_usd_per_mw_day
    from {{ ref('int_capacity_commitment_days') }}
    window same_pool as (partition by provider, zone, operating_date, {{ pool_of('product') }})
),

filed as (
    {{ current_rows('dr_modifications', ['modification_id']) }}
),

modifications as (
    select
        filed.provider,
        {{ zone_name('filed.zone') }} as zone,
        filed.product,
        filed.start_date,
        case
            when filed.refused_by is not null then null
            when filed.status = 'approved' and filed.approved_on > filed.start_date then 0
            when filed.status = 'approved' then filed.change_mw
            when filed.status = 'provisionally_approved' and run.as_of_date < filed.start_date
                then filed.change_mw
            else 0
        end as change_mw
    from filed
    cross join {{ source('run', 'as_of') }} as run
),

modified as (
    select
        days.provider,
        days.zone,
        days.product,
        days.operating_date,
        {{ total_if_whole(
            'case when modifications.start_date <= days.operating_date'
            ~ ' then modifications.change_mw * days.ucap_factor else 0 end'
        ) }} as ucap_mw
    from days
    inner join modifications
        on
            days.provider = modifications.provider
            and days.zone = modifications.zone
            and days.product = modifications.product
            and modifications.start_date between days.first_date and days.last_date
    group by days.provider, days.zone, days.product, days.operating_date
),

positions as (
    select
        days.*,
        registered.ucap_doubt as doubt,
        days.pool_share * coalesce(registered.registered_ucap_mw, 0) as registered_ucap_mw,
        case
            when modified.provider is null
                then days.pool_share * coalesce(registered.registered_ucap_mw, 0)
            else modified.ucap_mw
        end as owned_ucap_mw,
        days.pool_share * {{ not_below(
            comparable('days.pool_ucap_mw - coalesce(registered.registered_ucap_mw, 0)')
        ) }} as gap_mw
    from days
    {% for name, relation in [
        ('registered', ref('int_capacity_registered_days')), ('modified', 'modified')
    ] %}
    left join {{ relation }} {{ 'as registered' if loop.first }}
        on
            days.provider = {{ name }}.provider
            and days.zone = {{ name }}.zone
            and days.product = {{ name }}.product
            and days.operating_date = {{ name }}.operating_date
    {% endfor %}
),

judged as (
    select
        positions.*,
        case when positions.gap_mw = 0 or positions.doubt is null then positions.gap_mw end
            as deficiency_ucap_mw,
        {{ deficiency_rate('positions.pool_usd_per_mw_day') }} as deficiency_usd_per_mw_day,
        case
            when positions.operating_date > run.as_of_date then 'not_yet_due'
            when positions.refused_by is not null then positions.refused_by
            when positions.revenue_usd_per_day is null then 'missing_price'
            else 'estimated'
        end as credit_status,
        case
            when positions.operating_date > run.as_of_date then 'not_yet_due'
            when positions.pool_refused_by is not null then positions.pool_refused_by
            when positions.gap_mw = 0 then 'estimated'
            when positions.doubt is not null then positions.doubt
            when positions.pool_usd_per_mw_day is null then 'missing_price'
            else 'estimated'
        end as status
    from positions
    cross join {{ ref('capacity_limits') }} as limits
    cross join {{ source('run', 'as_of') }} as run
)

select
    provider,
    zone,
    product,
    operating_date,
    delivery_year,
    rule_set,
    status,
    credit_status,
    committed_ucap_mw,
    frr_ucap_mw,
    registered_ucap_mw,
    owned_ucap_mw,
    {{ comparable('owned_ucap_mw - committed_ucap_mw') }} as position_ucap_mw,
    deficiency_ucap_mw,
    pool_usd_per_mw_day as weighted_usd_per_mw_day,
    whole_zone,
    paid_ucap_mw,
    revenue_usd_per_day / nullif(paid_ucap_mw, 0) as paid_usd_per_mw_day,
    deficiency_usd_per_mw_day,
    case when credit_status = 'estimated' then daily_credit_usd end
        as credit_usd,
    {{ cents(
        "case when status <> 'estimated' then null when deficiency_ucap_mw = 0 then 0"
        ~ ' else deficiency_ucap_mw * deficiency_usd_per_mw_day end'
    ) }} as deficiency_charge_usd
from judged
