-- A confirmed settlement keeps the curtailment days that stood when it was filed. (An assumption.)
-- `kept_dates` are the days of its window that have since been denied, withdrawn or expired: were
-- they to return to its basis, they would move an amount that PJM has confirmed.

with confirmed as (
    select * from {{ ref('int_claims') }}
    where status = 'confirmed'
),

requests as (
    select
        'economic' as purpose,
        members.registration_id as reference,
        members.subject_id,
        members.operating_date,
        members.cbl_method,
        confirmed.submitted_on
    from {{ ref('int_dispatch_members') }} as members
    inner join confirmed
        on
            confirmed.kind = 'economic'
            and members.resource_id = confirmed.resource_id
            and members.registration_id = confirmed.registration_id
            and members.operating_date = confirmed.operating_date
    union all
    select
        'emergency' as purpose,
        chosen.reference,
        chosen.subject_id,
        chosen.operating_date,
        chosen.cbl_method,
        confirmed.submitted_on
    from {{ ref('int_emergency_baselines') }} as chosen
    inner join confirmed
        on
            confirmed.kind = 'emergency'
            and chosen.registration_id = confirmed.registration_id
            and chosen.event_date = confirmed.operating_date
),

filed as (
    select
        {{ request_key('requests') }},
        min(requests.submitted_on) as filed_on
    from requests
    group by all
),

released as (
    select distinct
        subjects.subject_id,
        claims.operating_date,
        claims.stood_until
    from {{ ref('int_claims') }} as claims
    inner join {{ ref('int_registration_locations') }} as members
        on
            claims.registration_id = members.registration_id
            and claims.operating_date between members.start_date and members.end_date
    inner join {{ ref('int_baseline_01_locations') }} as subjects
        on members.location_id = subjects.location_id
    where claims.kind = 'economic' and claims.stood_until is not null
)

select
    {{ request_key('filed') }},
    filed.filed_on,
    {{ listed('cast(released.operating_date as string)') }} as kept_dates
from filed
left join {{ ref('int_cbl_methods') }} as methods on filed.cbl_method = methods.cbl_method
left join released
    on
        filed.subject_id = released.subject_id
        and filed.filed_on <= released.stood_until
        and filed.operating_date > released.operating_date
        and {{ add_days('filed.operating_date', '-methods.window_days') }}
        <= released.operating_date
group by all
