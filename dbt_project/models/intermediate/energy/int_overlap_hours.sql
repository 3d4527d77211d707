-- A location that is dispatched both economically and in an emergency is paid for that hour under
-- the emergency rules alone (Manual 11, 10.4.5; tariff 8.8). The sources speak of Full
-- registrations; Energy Only is treated alike, or it would be paid twice. (An assumption.)

select
    locations.*,
    calls.hour_start_utc,
    calls.event_id,
    calls.registration_id as emergency_registration_id
from {{ ref('int_emergency_calls') }} as calls
inner join {{ ref('int_dispatch_locations') }} as locations
    on calls.location_id = locations.location_id and calls.operating_date = locations.operating_date
inner join {{ ref('int_dispatch_hours') }} as hours
    on locations.resource_id = hours.resource_id and calls.hour_start_utc = hours.hour_start_utc
where calls.is_payable
