with reviews as (
    {{ current_rows('registration_reviews', ['registration_id', 'reviewer', 'notified_on']) }}
)

select
    registration_id,
    reviewer,
    notified_on,
    responded_on,
    response,
    evidence,
    case when evidence is not null then coalesce(evidence_on, responded_on) end as evidence_on,
    evidence in ('order', 'resolution', 'ordinance', 'counsel_opinion', 'attorney_general_opinion')
        as is_proof,
    refused_by,
    file,
    line
from reviews
