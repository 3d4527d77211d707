-- How accurate is each baseline method for each registration, in its latest certification?
select
    registration_id,
    cbl_method,
    as_of_date,
    status,
    review_reason,
    round(100 * rrmse, 1) as rrmse_percent,
    round(100 * bias, 1) as bias_percent,
    tested_day_count,
    left_out_day_count,
    is_variable,
    is_qualifying,
    is_best
from marts.cbl_certifications
qualify as_of_date = max(as_of_date) over (partition by registration_id)
order by registration_id asc, rrmse asc nulls last, cbl_method asc
