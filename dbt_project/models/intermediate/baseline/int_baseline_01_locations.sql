-- Step 1. Whose load is measured: a registration's, which is the sum of its locations' (tariff
-- 1.5A.10), or one location's.

select
    subject_id,
    location_id
from {{ ref('int_registration_locations') }}
union distinct
select
    {{ location_subject('location_id') }} as subject_id,
    location_id
from {{ ref('int_registration_locations') }}
