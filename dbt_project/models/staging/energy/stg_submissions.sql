with submissions as (
    {{ current_rows('submissions', ['registration_id', 'operating_date']) }}
)

select
    registration_id,
    operating_date,
    status,
    submitted_on,
    disputed_on,
    resubmitted_on,
    decided_on,
    refused_by,
    file,
    line
from submissions
