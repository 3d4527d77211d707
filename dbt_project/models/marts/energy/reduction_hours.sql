select
    registration_id,
    hour_start_utc,
    operating_date,
    hour_ending,
    resource_id,
    cbl_method,
    status,
    cbl_kwh,
    adjustment_kwh,
    metered_kwh,
    reduction_kwh,
    missing_location_id,
    missing_date,
    has_skipped_days
from {{ ref('int_member_hours') }}
-- Dispatched both alone and in its group, a registration is shown as the group's member.
qualify row_number() over (
        partition by registration_id, hour_start_utc order by resource_id = registration_id
    ) = 1
