-- A refused emergency may have called a dispatched location, so its registration's day is held.

select
    locations.registration_id,
    locations.operating_date,
    min(refusals.refused_by) as refused_by
from {{ ref('int_emergency_refusals') }} as refusals
inner join {{ ref('int_dispatch_locations') }} as locations
    on
        refusals.location_id = locations.location_id
        and locations.operating_date between refusals.first_date and refusals.last_date
group by locations.registration_id, locations.operating_date
