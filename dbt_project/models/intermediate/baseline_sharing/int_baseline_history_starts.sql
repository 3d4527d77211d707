-- History starts on the first day for which all of the subject's locations have every hour.

select
    subject_id,
    min(operating_date) as history_start_date
from {{ ref('int_baseline_subject_days') }}
where is_complete
group by subject_id
