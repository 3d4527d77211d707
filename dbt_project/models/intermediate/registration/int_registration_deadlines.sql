-- The clocks of reviews, switches and requested paperwork.

with providers as (
    select
        subject,
        min(provider) as provider
    from {{ ref('int_attestation_subjects') }}
    group by subject
),

owed as (
    select
        reviewer || '_registration_review' as item,
        {{ joined(['registration_id', "' notified on '", 'notified_on']) }} as subject,
        provider,
        due_date,
        responded_on as completed_on
    from {{ ref('registration_reviews') }}
    where status <> 'not_required'
    {% for side, other in [('old', 'new'), ('new', 'old')] %}
    union all
    select
        'switch_affirmation' as item,
        {{ joined([
            side ~ '_registration_id', "' against '", other ~ '_registration_id', "' at '",
            'location_id'
        ]) }} as subject,
        {{ side }}_provider as provider,
        affirm_by as due_date,
        {{ side }}_affirmed_on as completed_on
    from {{ ref('provider_switches') }}
    where status <> 'denied'
    {% endfor %}
    union all
    select
        requests.rule as item,
        {{ joined(['requests.subject', "' by '", 'requests.due_date']) }} as subject,
        providers.provider,
        requests.due_date,
        requests.answered_on as completed_on
    from {{ ref('int_attestations') }} as requests
    left join providers on requests.subject = providers.subject
)

select
    owed.item,
    owed.subject,
    owed.provider,
    clocks.owed_by,
    owed.due_date,
    max(owed.completed_on) as completed_on,
    clocks.section,
    clocks.consequence
from owed
inner join {{ ref('registration_clocks') }} as clocks on owed.item = clocks.item
where owed.due_date is not null
group by all
