-- What each location did towards each amount of emergency energy, over the whole event.

{% set capability = capability_share('members.capability_kw', 'amounts.provider, amounts.zone,'
    ~ ' amounts.item, amounts.subject, amounts.operating_date') %}

with amounts as (
    select * from {{ ref('amounts') }}
    where resource_id is not null and event_id is not null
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
