-- The provider and PJM have 30 days to agree on an alternative baseline. Failing that, PJM sets one
-- within 20 more (Manual 11, 10.2.5).

with proposals as (
    {{ current_rows('cbl_proposals', ['registration_id', 'proposed_on']) }}
),

providers as (
    select
        registration_id,
        max_by(provider, start_date) as provider
    from {{ ref('int_registration_spans') }}
    group by registration_id
),

clocks as (
    select
        {{ joined(['proposals.registration_id', "' proposed on '", 'proposals.proposed_on']) }}
            as subject,
        providers.provider,
        proposals.decided_on,
        {{ add_days('proposals.proposed_on', 'limits.agreement_days') }} as agreement_date,
        limits.determination_days
    from proposals
    cross join {{ ref('baseline_limits') }} as limits
    left join providers on proposals.registration_id = providers.registration_id
    where proposals.refused_by is null
)

select
    'alternative_cbl_agreement' as item,
    subject,
    provider,
    'provider' as owed_by,
    agreement_date as due_date,
    decided_on as completed_on,
    'Manual 11, 10.2.5' as section,
    'PJM sets the baseline.' as consequence
from clocks
union all
select
    'alternative_cbl_determination' as item,
    clocks.subject,
    clocks.provider,
    'pjm' as owed_by,
    {{ add_days('clocks.agreement_date', 'clocks.determination_days') }} as due_date,
    clocks.decided_on as completed_on,
    'Manual 11, 10.2.5' as section,
    'The baseline that PJM sets is binding, back to the start of the registration.' as consequence
from clocks
cross join {{ source('run', 'as_of') }} as as_of
where coalesce(clocks.decided_on, as_of.as_of_date) > clocks.agreement_date
