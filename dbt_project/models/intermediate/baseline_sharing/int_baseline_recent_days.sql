{{ by_day('work_date') }}

-- The candidates that every request looks at first. They are stored so that the planner knows how
-- few they are: guessing, it hashes every reading to look them up.

select
    work_date,
    request_id,
    hour_group_id,
    candidate_date,
    start_utc,
    hours_in_day,
    is_complete,
    recency
from {{ ref('int_baseline_06_candidates') }}
where recency <= basis_days and form <> 'closest_days'
