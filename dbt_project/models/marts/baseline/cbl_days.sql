{{ by_day() }}

select
    reference as registration_id,
    operating_date,
    candidate_date,
    is_used,
    reason,
    usage_kwh,
    squared_difference_kwh2
from {{ ref('int_baseline_17_day_reasons') }}
where purpose = 'economic'
