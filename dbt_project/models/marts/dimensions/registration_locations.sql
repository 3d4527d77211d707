select
    located.registration_id,
    located.location_id,
    located.start_date,
    located.end_date,
    spans.provider,
    spans.program,
    spans.loss_factor as registration_loss_factor
from {{ ref('int_registration_locations') }} as located
inner join {{ ref('int_registration_spans') }} as spans on located.subject_id = spans.subject_id
