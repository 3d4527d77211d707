-- PJM reviews a provider whose economic registrations or settlements are disputed, or whose
-- settlements are denied, more than 10% of the time (Manual 11, 10.1.1). Assumption: every record
-- up to the run's date counts, since the manual names no period.

with economic as (
    select
        registration_id,
        min(provider) as provider
    from {{ ref('int_registration_spans') }}
    where family = 'economic' and provider is not null
    group by registration_id
),

settlements as (
    select
        submissions.registration_id,
        coalesce(submissions.disputed_on <= as_of.as_of_date, submissions.status = 'disputed')
            as is_disputed,
        submissions.status = 'denied'
        and coalesce(submissions.decided_on <= as_of.as_of_date, true) as is_denied
    from {{ ref('stg_submissions') }} as submissions
    cross join {{ source('run', 'as_of') }} as as_of
    where submissions.refused_by is null and submissions.submitted_on <= as_of.as_of_date
),

occasions as (
    select
        registration_id,
        'registrations_disputed' as reason,
        bool_or(response in ('denied', 'prohibited')) as is_adverse
    from {{ ref('registration_reviews') }}
    where status <> 'not_required'
    group by registration_id, notified_on
    {% for outcome in ['disputed', 'denied'] %}
    union all
    select
        registration_id,
        'settlements_{{ outcome }}' as reason,
        is_{{ outcome }} as is_adverse
    from settlements
    {% endfor %}
),

counted as (
    select
        economic.provider,
        occasions.reason,
        count(*) as filed_count,
        count(case when occasions.is_adverse then 1 end) as adverse_count
    from occasions
    inner join economic on occasions.registration_id = economic.registration_id
    group by economic.provider, occasions.reason
)

select
    counted.provider,
    counted.reason,
    counted.filed_count,
    counted.adverse_count,
    cast(counted.adverse_count as double) / counted.filed_count as adverse_share,
    100 * counted.adverse_count > limits.review_percent * counted.filed_count as is_flagged
from counted
cross join {{ ref('registration_limits') }} as limits
