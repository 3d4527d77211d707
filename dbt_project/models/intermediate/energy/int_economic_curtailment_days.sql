select distinct
    registration_id,
    operating_date
from {{ ref('int_dispatch_members') }}
where subject_id is not null
