select
    registration_id,
    location_id,
    start_date,
    end_date,
    provider,
    program
from {{ ref('int_registration_locations') }}
