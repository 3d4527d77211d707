{% set days = days_to_patch('intermediate.int_site_day_versions', 'site_amounts') %}

-- What each location of an energy resource did towards each of its amounts. A registration's
-- economic reduction is measured as a whole, and is divided by capability among its locations, but
-- for those that an emergency pays in that hour. A deviation is laid on the locations that were off
-- their part of the dispatch in the same direction. Emergency energy is each location's own.
-- No weight is below zero. (All assumptions.)

{% set same_hour = 'partition by resource_id, hour_start_utc' %}
{% set capability = capability_share('members.capability_kw', 'amounts.provider, amounts.zone,'
    ~ ' amounts.item, amounts.subject, amounts.operating_date') %}

with amounts as (
    select * from {{ on_days(ref('amounts'), days) }}
    where resource_id is not null
),

location_hours as (
    select
        hours.resource_id,
        hours.operating_date,
        hours.hour_start_utc,
        sites.registration_id,
        sites.location_id,
        sites.resource_share,
        hours.delivered_mwh * {{ capability_share(
            'sites.registration_share',
            'hours.resource_id, hours.registration_id, hours.hour_start_utc'
        ) }} as delivered_mwh
    from {{ on_days(ref('int_member_hours'), days) }} as hours
    inner join {{ on_days(ref('int_dispatch_locations'), days) }} as sites
        on
            hours.resource_id = sites.resource_id
            and hours.registration_id = sites.registration_id
            and hours.operating_date = sites.operating_date
    anti join {{ ref('int_overlap_hours') }} as overlap
        on
            hours.resource_id = overlap.resource_id
            and sites.location_id = overlap.location_id
            and hours.hour_start_utc = overlap.hour_start_utc
),

gaps as (
    select
        location_hours.*,
        case
            when settled.deviation_mwh > 0
                then
                    settled.dispatched_mw * location_hours.resource_share
                    - location_hours.delivered_mwh
        end as gap_mwh
    from location_hours
    left join {{ on_days(ref('economic_settlement_hours'), days) }} as settled
        on
            location_hours.resource_id = settled.resource_id
            and location_hours.hour_start_utc = settled.hour_start_utc
),

deviations as (
    select
        *,
        greatest(
            gap_mwh * sign(sum(cast(gap_mwh as decimal(32, 12))) over ({{ same_hour }})), 0
        ) as deviation_mwh
    from gaps
),

location_days as (
    select
        resource_id,
        operating_date,
        registration_id,
        location_id,
        {{ exact_sum('delivered_mwh') }} as delivered_mwh,
        {{ exact_sum('deviation_mwh') }} as deviation_mwh
    from deviations
    group by all
),

emergency_sites as (
    select
        {{ amount_columns('amounts') }},
        amounts.resource_id as registration_id,
        hours.location_id,
        case
            when amounts.item = 'emergency_make_whole' then {{ exact_sum('hours.delivered_mwh') }}
            else {{ exact_sum('sign(amounts.amount_usd) * hours.energy_credit_usd') }}
        end as own_weight
    from amounts
    inner join {{ ref('emergency_settlement_hours') }} as hours
        on amounts.event_id = hours.event_id and amounts.resource_id = hours.registration_id
    where
        amounts.item = 'emergency_make_whole'
        or amounts.month = {{ month_of('hours.operating_date') }}
    group by {{ amount_columns('amounts') }}, amounts.resource_id, hours.location_id
)

select
    {{ amount_columns('amounts') }},
    sites.registration_id,
    sites.location_id,
    case when amounts.item = 'economic_deviation_charge' then 'shortfall' else 'reduction' end
        as own_basis,
    case
        when amounts.item = 'economic_deviation_charge' then location_days.deviation_mwh
        else location_days.delivered_mwh
    end as own_weight,
    sites.resource_share as capability_share
from amounts
inner join {{ on_days(ref('int_dispatch_locations'), days) }} as sites
    on amounts.resource_id = sites.resource_id and amounts.operating_date = sites.operating_date
left join location_days
    on
        sites.resource_id = location_days.resource_id
        and sites.operating_date = location_days.operating_date
        and sites.registration_id = location_days.registration_id
        and sites.location_id = location_days.location_id
where amounts.event_id is null
union all
select
    {{ amount_columns('emergency_sites') }},
    emergency_sites.registration_id,
    emergency_sites.location_id,
    'reduction' as own_basis,
    emergency_sites.own_weight,
    cast(0 as double) as capability_share
from emergency_sites
union all
-- These also stand for an event that is itself in doubt, and so has called nobody.
select
    {{ amount_columns('amounts') }},
    members.registration_id,
    members.location_id,
    'reduction' as own_basis,
    cast(0 as double) as own_weight,
    {{ capability }} as capability_share
from amounts
inner join {{ ref('int_registration_locations') }} as members
    on
        amounts.resource_id = members.registration_id
        and amounts.operating_date between members.start_date and members.end_date
where amounts.event_id is not null
