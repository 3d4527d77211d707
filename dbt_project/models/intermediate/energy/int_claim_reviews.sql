-- Where each registration's settlement stood on the as-of date (Manual 11, 10.4.1 and 10.4.3;
-- tariff 8.7). What the record dates later has not happened yet. A refiling that draws no reply is
-- accepted. A settlement is forfeited if it is filed after day 60 or unconfirmed after day 75. With
-- no filing it stays estimated, unless the setting `official` lets it expire as PJM does.
-- Day 75 is economic settlement's alone. An emergency's filing lapses then only if it stands denied
-- or withdrawn, and so is no filing. (An assumption.)

{% set clocks = [
    ('review', 'submitted_on'), ('refiling', 'disputed_on'), ('second_review', 'resubmitted_on')
] %}

with claims as (
    select
        'economic' as kind,
        resource_id,
        registration_id,
        operating_date,
        provider
    from {{ ref('int_dispatch_members') }}
    where subject_id is not null
    union all
    select
        'emergency' as kind,
        registration_id as resource_id,
        registration_id,
        event_date as operating_date,
        min(provider) as provider
    from {{ ref('int_emergency_calls') }}
    where unpaid_because is null
    group by registration_id, event_date
),

known as (
    select
        claims.*,
        run.as_of_date,
        {{ add_days('claims.operating_date', 'terms.submission_days') }} as submission_due_date,
        case
            when claims.kind = 'economic' or filed.status in ('denied', 'withdrawn')
                then {{ add_days('claims.operating_date', 'terms.confirmation_days') }}
        end as confirmation_due_date,
        {% for step in ['submitted_on', 'disputed_on', 'resubmitted_on', 'decided_on'] %}
        case when filed.{{ step }} <= run.as_of_date then filed.{{ step }} end as {{ step }},
        {% endfor %}
        case
            when
                greatest(filed.submitted_on, filed.disputed_on, filed.resubmitted_on)
                > run.as_of_date or filed.decided_on > run.as_of_date
                then 'pending'
            else filed.status
        end as filed_status,
        filed.refused_by,
        filed.file,
        filed.line
    from claims
    cross join {{ source('run', 'as_of') }} as run
    cross join {{ ref('energy_terms') }} as terms
    left join {{ ref('stg_submissions') }} as filed
        on
            claims.registration_id = filed.registration_id
            and claims.operating_date = filed.operating_date
),

timed as (
    select
        known.*,
        {% for clock, _ in clocks %}
        {{ clock }}_end.operating_date as {{ clock }}_due_date,
        {% endfor %}
        case
            when
                known.filed_status in ('pending', 'confirmed')
                and second_review_end.operating_date < known.as_of_date
                then second_review_end.operating_date
        end as accepted_on
    from known
    cross join {{ ref('energy_terms') }} as terms
    {% for clock, since in clocks %}
    left join {{ ref('int_calendar_days') }} as {{ clock }}_start
        on known.{{ since }} = {{ clock }}_start.operating_date
    left join {{ ref('int_calendar_days') }} as {{ clock }}_end
        on
            {{ clock }}_start.business_day_number + terms.{{ clock }}_business_days
            = {{ clock }}_end.business_day_number
            and {{ clock }}_end.is_business_day
    {% endfor %}
),

reviewed as (
    select
        *,
        case
            when refused_by is not null then refused_by
            when submitted_on is null then 'estimated'
            when filed_status <> 'pending' then filed_status
            when accepted_on is not null then 'confirmed'
            when resubmitted_on is not null then 'under_review'
            when disputed_on is not null then 'disputed'
            when as_of_date <= review_due_date then 'under_review'
            else 'submitted'
        end as review_status,
        least(case when filed_status = 'confirmed' then decided_on end, accepted_on) as confirmed_on
    from timed
)

select
    reviewed.*,
    case
        when reviewed.refused_by is not null then null
        when reviewed.submitted_on is null
            then case
                    when settings.official and reviewed.as_of_date > reviewed.submission_due_date
                        then 'not_submitted'
                end
        when reviewed.submitted_on > reviewed.submission_due_date then 'submitted_late'
        when reviewed.confirmed_on > reviewed.confirmation_due_date then 'not_confirmed'
        when
            reviewed.review_status <> 'confirmed'
            and reviewed.as_of_date > reviewed.confirmation_due_date
            then 'not_confirmed'
    end as lapse
from reviewed
cross join {{ source('run', 'settings') }} as settings
