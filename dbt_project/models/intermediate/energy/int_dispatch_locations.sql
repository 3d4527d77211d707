{{ by_day() }}

-- The locations behind a resource's day, each with its part of the capability.

{% set day = 'members.resource_id, members.operating_date' %}

select
    members.resource_id,
    members.operating_date,
    members.registration_id,
    locations.location_id,
    locations.lse,
    locations.loss_factor,
    {{ capability_share('locations.capability_kw', day ~ ', members.registration_id') }}
        as registration_share,
    {{ capability_share('locations.capability_kw', day) }} as resource_share
from {{ ref('int_dispatch_members') }} as members
inner join {{ ref('int_registration_locations') }} as locations
    on members.subject_id = locations.subject_id
where members.sells_economic_energy and members.registration_status = 'confirmed'
