select distinct
    location_id,
    start_date,
    end_date,
    rule,
    finding_id
from {{ ref('int_doubted_sites') }}
where aspect = 'readings'
