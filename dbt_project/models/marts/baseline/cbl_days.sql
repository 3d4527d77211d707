select
    reference as registration_id,
    operating_date,
    candidate_date,
    is_used,
    reason,
    usage_kwh
from {{ ref('int_baseline_days') }}
where purpose = 'economic'
