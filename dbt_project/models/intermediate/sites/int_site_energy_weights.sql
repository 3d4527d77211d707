{{ by_day() }}

-- What each location of an energy resource did towards each of its amounts. Emergency energy is
-- each location's own. The one location of an economic resource has all. Of several, a day-ahead
-- credit goes by the award, make-whole by the MWh of the hours that qualified, and a fee by the
-- credits that it is charged on; int_site_rt_credits has their real-time credit. (All assumptions.)

{% set capability = capability_share('members.capability_kw', 'amounts.provider, amounts.zone,'
    ~ ' amounts.item, amounts.subject, amounts.operating_date') %}

with amounts as (
    select * from {{ ref('amounts') }}
    where resource_id is not null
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
    case amounts.item
        when 'economic_da_credit' then 'award'
        when 'economic_deviation_charge' then 'shortfall'
        else 'reduction'
    end as own_basis,
    case
        when location_days.location_id is null then 1
        when amounts.item = 'economic_da_credit' then location_days.da_credit_usd
        when amounts.item = 'economic_rt_credit' then location_days.delivered_mwh
        when amounts.item = 'economic_make_whole' then location_days.made_whole_mwh
        when amounts.item = 'economic_deviation_charge' then location_days.deviation_mwh
        else location_days.da_credit_usd + location_days.balance_usd + location_days.rt_energy_usd
    end as own_weight,
    sites.resource_share as capability_share
from amounts
inner join {{ ref('int_dispatch_locations') }} as sites
    on amounts.resource_id = sites.resource_id and amounts.operating_date = sites.operating_date
left join {{ ref('int_site_energy_days') }} as location_days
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
