with switches as (
    {{ current_rows(
        'provider_switches',
        ['location_id', 'old_registration_id', 'new_registration_id', 'notified_on']
    ) }}
)

select
    location_id,
    old_registration_id,
    new_registration_id,
    notified_on,
    old_affirmed_on,
    new_affirmed_on,
    terminated_on,
    refused_by,
    file,
    line
from switches
-- A further attempt between the same two registrations replaces the one before.
qualify row_number() over (
        partition by location_id, old_registration_id, new_registration_id order by notified_on desc
    ) = 1
