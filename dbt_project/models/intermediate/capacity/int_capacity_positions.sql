-- A commitment's daily position. The credit is cleared UCAP x price. Too little registered costs
-- W + max(0.2 W, $20) for each MW, with W the weighted clearing price. (Manual 18, 9.1.3.)
-- A day that may be short only for want of data is held, credit and all.
-- A DR modification counts if approved by its start date, or provisionally approved while that
-- date is still to come; any other is withdrawn (Manual 18, 4.3.4, 11.4.8).

with days as (
    select * from {{ ref('int_capacity_commitment_days') }}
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
        registered.doubt,
        coalesce(registered.registered_ucap_mw, 0) as registered_ucap_mw,
        case
            when modified.provider is null then coalesce(registered.registered_ucap_mw, 0)
            else modified.ucap_mw
        end as owned_ucap_mw,
        {{ not_below(
            comparable('days.committed_ucap_mw - coalesce(registered.registered_ucap_mw, 0)')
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
        {{ deficiency_rate('positions.weighted_usd_per_mw_day') }} as deficiency_usd_per_mw_day,
        case
            when positions.operating_date > run.as_of_date then 'not_yet_due'
            when positions.refused_by is not null then positions.refused_by
            when positions.gap_mw = 0 then 'estimated'
            when positions.doubt is not null then positions.doubt
            when positions.weighted_usd_per_mw_day is null then 'missing_price'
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
    committed_ucap_mw,
    frr_ucap_mw,
    registered_ucap_mw,
    owned_ucap_mw,
    {{ comparable('owned_ucap_mw - committed_ucap_mw') }} as position_ucap_mw,
    deficiency_ucap_mw,
    weighted_usd_per_mw_day,
    whole_zone,
    paid_ucap_mw,
    revenue_usd_per_day / nullif(paid_ucap_mw, 0) as paid_usd_per_mw_day,
    deficiency_usd_per_mw_day,
    {{ cents("case when status = 'estimated' then revenue_usd_per_day end") }} as credit_usd,
    {{ cents(
        "case when status <> 'estimated' then null when deficiency_ucap_mw = 0 then 0"
        ~ ' else deficiency_ucap_mw * deficiency_usd_per_mw_day end'
    ) }} as deficiency_charge_usd
from judged
