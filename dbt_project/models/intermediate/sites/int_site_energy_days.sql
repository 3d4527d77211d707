{{ by_day() }}

-- What each location of an economic resource of several earned and caused, hour by hour at that
-- hour's prices. It delivers its own reduction. What the registration delivered beyond its
-- locations' own, such as a weather adjustment, goes by capability, and so does the award. A
-- location that an emergency pays in an hour has no part in it. A deviation is laid on the
-- locations that were off their part in the resource's direction. (All assumptions.)

{% set same_hour = 'partition by resource_id, hour_start_utc' %}
{% set hour = 'hours.resource_id, hours.hour_start_utc' %}
{% set is_rt_paid = 'settled.rt_lmp_usd_per_mwh >= settled.nbt_usd_per_mwh' %}

with sites as (
    select * from {{ ref('int_dispatch_locations') }}
    qualify count(*) over (partition by resource_id, operating_date) > 1
),

measured as (
    select
        hours.resource_id,
        hours.operating_date,
        hours.hour_start_utc,
        sites.registration_id,
        sites.location_id,
        hours.delivered_mwh as registration_mwh,
        {{ capability_share('sites.registration_share', hour ~ ', hours.registration_id') }}
            as registration_share,
        {{ capability_share('sites.resource_share', hour) }} as award_share,
        coalesce(own.reduction_kwh, 0) * case
            when hours.forfeit_reason is not null then 0
            when hours.reduction_kwh = 0 then hours.loss_factor / 1000
            else hours.delivered_mwh / nullif(hours.reduction_kwh, 0)
        end as own_mwh
    from sites
    inner join {{ ref('int_member_hours') }} as hours
        on
            sites.resource_id = hours.resource_id
            and sites.registration_id = hours.registration_id
            and sites.operating_date = hours.operating_date
    left join {{ ref('int_site_reductions') }} as own
        on
            sites.resource_id = own.resource_id
            and sites.registration_id = own.registration_id
            and sites.location_id = own.location_id
            and hours.hour_start_utc = own.hour_start_utc
    anti join {{ ref('int_overlap_hours') }} as overlap
        on
            sites.resource_id = overlap.resource_id
            and sites.location_id = overlap.location_id
            and hours.hour_start_utc = overlap.hour_start_utc
),

delivered as (
    select
        *,
        own_mwh + registration_share * (registration_mwh - cast(
            sum(cast(own_mwh as decimal(32, 12))) over ({{ same_hour }}, registration_id) as double
        )) as delivered_mwh
    from measured
),

priced as (
    select
        delivered.*,
        settled.da_credit_usd * delivered.award_share as da_credit_usd,
        settled.obligation_mw * delivered.award_share as expected_mwh,
        delivered.delivered_mwh - settled.obligation_mw * delivered.award_share as excess_mwh,
        -- Where an excess and a shortfall are both priced, they count even if they cancel.
        case
            when
                settled.balance_usd <> 0
                or (settled.da_credit_usd > 0 and {{ is_rt_paid }})
                then settled.rt_lmp_usd_per_mwh
        end as balance_usd_per_mwh,
        case
            when settled.market = 'rt' and {{ is_rt_paid }}
                then delivered.delivered_mwh * settled.rt_lmp_usd_per_mwh
        end as rt_energy_usd,
        case
            when settled.deviation_mwh > 0 then sign(settled.delivered_mwh - settled.obligation_mw)
        end as deviation_sign,
        settled.hour_make_whole_usd is not null as is_made_whole
    from delivered
    inner join {{ ref('economic_settlement_hours') }} as settled
        on
            delivered.resource_id = settled.resource_id
            and delivered.hour_start_utc = settled.hour_start_utc
)

select
    sites.resource_id,
    sites.operating_date,
    sites.registration_id,
    {% for name, quantity in [
        ('expected_mwh', 'priced.expected_mwh'),
        ('delivered_mwh', 'priced.delivered_mwh'),
        ('da_credit_usd', 'priced.da_credit_usd'),
        ('balance_usd', 'priced.excess_mwh * priced.balance_usd_per_mwh'),
        ('rt_energy_usd', 'priced.rt_energy_usd'),
        ('deviation_mwh', 'greatest(priced.excess_mwh * priced.deviation_sign, 0)'),
        ('made_whole_mwh', 'case when priced.is_made_whole then priced.delivered_mwh end'),
    ] %}
    coalesce({{ comparable(exact_sum(quantity)) }}, 0) as {{ name }},
    {% endfor %}
    sites.location_id
from sites
left join priced
    on
        sites.resource_id = priced.resource_id
        and sites.operating_date = priced.operating_date
        and sites.registration_id = priced.registration_id
        and sites.location_id = priced.location_id
group by sites.resource_id, sites.operating_date, sites.registration_id, sites.location_id
