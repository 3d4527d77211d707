-- The EDC and the LSE each have ten business days to answer (tariff 1.5A.3(1); Manual 11, 10.2.4).
-- A ban counts only if its proof arrives in that time. Silence accepts a registration at a utility
-- of over 4 million MWh. At a smaller one it is rejected, unless either reviewer proves the
-- regulator's consent in time. Assumption: emergency registrations are reviewed in the same way.

with utilities as (
    {{ current_rows('utilities', ['edc']) }}
),

registrations as (
    select
        spans.registration_id,
        min(spans.provider) as provider,
        min(spans.edc) as edc,
        bool_or(spans.sells_economic_energy) as has_lse_review,
        min(utilities.annual_mwh) <= min(limits.small_utility_mwh) as is_small_utility
    from {{ ref('int_registration_spans') }} as spans
    cross join {{ ref('registration_limits') }} as limits
    left join utilities on spans.edc = utilities.edc and utilities.refused_by is null
    group by spans.registration_id
),

asked as (
    select
        reviews.*,
        registrations.provider,
        registrations.edc,
        registrations.is_small_utility,
        reviews.reviewer = 'edc' or coalesce(registrations.has_lse_review, true) as is_required,
        as_of.as_of_date,
        case when reviews.responded_on <= as_of.as_of_date then reviews.responded_on end
            as answered_on,
        case when reviews.evidence_on <= as_of.as_of_date and reviews.is_proof
                then reviews.evidence_on
        end as proven_on
    from {{ ref('stg_registration_reviews') }} as reviews
    cross join {{ source('run', 'as_of') }} as as_of
    left join registrations on reviews.registration_id = registrations.registration_id
    where reviews.notified_on <= as_of.as_of_date
),

timed as (
    {{ with_clock(
        'asked', "asked.reviewer || '_registration_review'", 'asked.notified_on', 'due_date'
    ) }}
),

answered as (
    select
        *,
        case when answered_on <= due_date then response end as timely_response,
        min(case
            when response = 'accepted' and answered_on <= due_date and proven_on <= due_date
                and is_required and refused_by is null then notified_on
        end) over (partition by registration_id) as consent_asked_on,
        lag(notified_on) over same_reviewer as previous_notified_on,
        lead(notified_on) over same_reviewer as next_notified_on
    from timed
    window same_reviewer as (partition by registration_id, reviewer order by notified_on)
),

decided as (
    select
        *,
        case
            when refused_by is not null then refused_by
            when not is_required then 'not_required'
            when timely_response = 'prohibited' and proven_on <= due_date then 'prohibited'
            when timely_response = 'denied' then 'denied'
            when is_small_utility and not coalesce(consent_asked_on <= due_date, false)
                then case when as_of_date > due_date then 'rejected' else 'open' end
            when timely_response = 'accepted' then 'accepted'
            when as_of_date <= due_date then 'open'
            when is_small_utility is null and consent_asked_on is null then 'unknown_utility_size'
            else 'accepted_by_default'
        end as status
    from answered
)

select
    registration_id,
    reviewer,
    notified_on,
    provider,
    edc,
    is_small_utility,
    due_date,
    answered_on as responded_on,
    case when answered_on is not null then response end as response,
    evidence,
    proven_on,
    status,
    case when previous_notified_on is not null then notified_on end as stands_from,
    {{ add_days(
        "least(next_notified_on, case when status = 'rejected' then consent_asked_on end)", -1
    ) }} as stands_until,
    file,
    line
from decided
