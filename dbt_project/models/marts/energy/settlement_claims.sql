select
    kind,
    resource_id,
    registration_id,
    operating_date,
    provider,
    status,
    forfeit_reason,
    final_reason,
    submitted_on,
    disputed_on,
    resubmitted_on,
    confirmed_on,
    ready_on,
    file,
    line
from {{ ref('int_claims') }}
