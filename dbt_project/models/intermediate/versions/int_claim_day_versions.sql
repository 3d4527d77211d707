-- A new as-of date changes only the days whose clocks it passes: day 60 and day 75, a group's mark,
-- and a filing's dates and reviews. A review has ended by twice its business days and a fortnight.

{% set age = days_between('days.operating_date', 'run.as_of_date') %}

{% set passed %}
(
    select
        days.operating_date,
        sign({{ age }} - terms.submission_days) as past_submission_days,
        sign({{ age }} - terms.confirmation_days) as past_confirmation_days
    from {{ ref('int_calendar_days') }} as days
    cross join {{ ref('energy_terms') }} as terms
    cross join {{ source('run', 'as_of') }} as run
)
{% endset %}

{% set filings %}
(
    select
        filed.*,
        least(run.as_of_date, {{ add_days(
            'greatest(filed.submitted_on, filed.disputed_on, filed.resubmitted_on, filed.decided_on)',
            '2 * greatest(terms.review_business_days, terms.second_review_business_days) + 14'
        ) }}) as as_of_date
    from {{ ref('stg_submissions') }} as filed
    cross join {{ ref('energy_terms') }} as terms
    cross join {{ source('run', 'as_of') }} as run
)
{% endset %}

{% set marks %}
(
    select marks.*, marks.ready_on <= run.as_of_date as is_past
    from {{ source('raw', 'group_readiness') }} as marks
    cross join {{ source('run', 'as_of') }} as run
)
{% endset %}

{{ day_versions(
    owed=[ref('int_dispatch_day_versions'), [ref('int_emergency_calls'), 'event_date']],
    by_day=[passed, filings, marks],
    whole=[source('run', 'settings'), refusals_of('group_readiness')],
) }}
