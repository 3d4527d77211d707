select
    members.registration_id,
    members.start_date,
    members.end_date,
    members.location_id,
    terms.load_scale,
    terms.station
from {{ ref('int_registration_locations') }} as members
inner join {{ ref('int_baseline_02_subject_terms') }} as terms
    on members.subject_id = terms.subject_id
