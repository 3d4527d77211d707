{{ by_day() }}

-- What each location of an economic resource did towards each of its amounts. A lone location has
-- all. Of several, a day-ahead credit goes by the award, make-whole by the MWh of the hours that
-- qualified, and a fee by the credits that it is charged on; int_site_rt_credits has their
-- real-time credit. (All assumptions.)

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
from {{ ref('amounts') }} as amounts
inner join {{ ref('int_dispatch_locations') }} as sites
    on amounts.resource_id = sites.resource_id and amounts.operating_date = sites.operating_date
left join {{ ref('int_site_energy_days') }} as location_days
    on
        sites.resource_id = location_days.resource_id
        and sites.operating_date = location_days.operating_date
        and sites.registration_id = location_days.registration_id
        and sites.location_id = location_days.location_id
where amounts.event_id is null
