-- The clocks of registration, event data and sell offer plans. Once past, a registration's are
-- listed only for a year in which some nomination has that date, so that an absent column is never
-- overdue.
-- A provider with capacity registrations reports their capability for each month, by the last
-- business day of the month before (Manual 18, 4.3.9). The next report is listed, and so is each
-- since the first that the provider recorded.

{% set plan_clocks = [
    ('sell_offer_plan', 'provider', 'plan_due_date', 'submitted_on', 'true',
     'Tariff DD-1 A.5', 'The MW cannot be offered.'),
    ('sell_offer_credit_request', 'provider', 'credit_request_due_date', 'credit_requested_on',
     'planned_mw > 0', 'Manual 18, 4.3.3', 'Credit may not be in place for planned MW.'),
    ('sell_offer_flagged_zones', 'pjm', 'flags_due_date', 'flags_posted_on',
     'flags_posted_on is not null', 'Tariff DD-1 A-1(3)', 'The zones that need site detail are not known.'),
    ('sell_offer_duplicates', 'pjm', 'duplicates_due_date', 'duplicates_reported_on',
     'plan in (select plan from contested)', 'Tariff DD-1 A-1(3)', 'Less time is left to file support.'),
    ('sell_offer_approval', 'pjm', 'approval_due_date', 'approved_on', "auction <> 'frr'",
     'Tariff DD-1 A-1(3)', 'The MW that may be offered are not known.'),
] %}

with filings as (
    {{ current_rows('compliance_filings', ['provider', 'event_id']) }}
),

events as (
    select
        provider,
        event_id,
        min(operating_date) as operating_date,
        bool_and(kind = 'test') as is_test
    from {{ ref('compliance_events') }}
    where location_count > 0
    group by provider, event_id
),

registrations as (
    select
        {{ joined(['registration_id', "' for '", 'delivery_year']) }} as subject,
        min(provider) as provider,
        min(filing_due_date) as filing_due_date,
        {{ add_days('min(first_date)', -1) }} as approval_due_date,
        max(submitted_on) as submitted_on,
        max(approved_on) as approved_on,
        (select run.as_of_date from {{ source('run', 'as_of') }} as run) as as_of_date,
        max(count(submitted_on)) over (partition by delivery_year) > 0 as has_filing_dates,
        max(count(approved_on)) over (partition by delivery_year) > 0 as has_approval_dates
    from {{ ref('int_nominations') }}
    group by registration_id, delivery_year
),

months as (
    select
        {{ add_months('days.month', 1) }} as month,
        max(days.operating_date) as due_date
    from {{ ref('int_calendar_days') }} as days
    cross join {{ source('run', 'as_of') }} as run
    where days.is_business_day and days.month <= run.as_of_date
    group by days.month
),

spans as (
    select distinct
        provider,
        start_date,
        end_date
    from {{ ref('int_registration_spans') }}
    where has_capacity and status = 'confirmed'
),

reporters as (
    select distinct
        spans.provider,
        months.due_date,
        substring(cast(months.month as string), 1, 7) as month_name
    from spans
    inner join months
        on spans.start_date <= last_day(months.month) and spans.end_date >= months.month
),

reports as (
    select
        reporters.*,
        filings.submitted_on,
        count(filings.submitted_on) over (
            partition by reporters.provider order by reporters.due_date
        ) > 0 as is_recording
    from reporters
    left join filings
        on
            reporters.provider = filings.provider
            and reporters.month_name = filings.event_id
            and filings.refused_by is null
),

contested as (
    select * from {{ ref('sell_offer_sites') }}
    where claimed_by <> provider
)

select
    'compliance_data' as item,
    {{ joined(['events.provider', "' in '", 'events.event_id']) }} as subject,
    events.provider,
    'provider' as owed_by,
    {{ data_due_date('events.operating_date', 'events.is_test') }} as due_date,
    filings.submitted_on as completed_on,
    'Manual 18, 4.3.1' as section,
    'A location with no data delivers nothing.' as consequence
from events
cross join {{ ref('capacity_limits') }} as limits
left join filings
    on
        events.provider = filings.provider
        and events.event_id = filings.event_id
        and filings.refused_by is null
union all
select
    'capability_report' as item,
    {{ joined(['reports.provider', "' for '", 'reports.month_name']) }} as subject,
    reports.provider,
    'provider' as owed_by,
    reports.due_date,
    reports.submitted_on as completed_on,
    'Manual 18, 4.3.9' as section,
    'PJM dispatches without knowing what the sites can shed.' as consequence
from reports
cross join {{ source('run', 'as_of') }} as run
where reports.is_recording or run.as_of_date <= reports.due_date
{% for step, owed_by, completed_on in [
    ('filing', 'provider', 'submitted_on'), ('approval', 'pjm', 'approved_on')
] %}
union all
select
    'capacity_registration_{{ step }}' as item,
    subject,
    provider,
    '{{ owed_by }}' as owed_by,
    {{ step }}_due_date as due_date,
    {{ completed_on }} as completed_on,
    'Manual 18, 4.3.5' as section,
    'The registration is rejected for the year.' as consequence
from registrations
where
    {{ step }}_due_date is not null
    and (has_{{ step }}_dates or (approved_on is null and as_of_date <= {{ step }}_due_date))
{% endfor %}
{% for item, owed_by, due_date, completed_on, applies, section, consequence in plan_clocks %}
union all
select
    '{{ item }}' as item,
    plan as subject,
    provider,
    '{{ owed_by }}' as owed_by,
    {{ due_date }} as due_date,
    {{ completed_on }} as completed_on,
    '{{ section }}' as section,
    '{{ consequence }}' as consequence
from {{ ref('int_sell_offer_terms') }}
where {{ due_date }} is not null and {{ applies }}
{% endfor %}
union all
select
    'sell_offer_support' as item,
    {{ joined(['contested.site_id', "' of '", 'contested.plan']) }} as subject,
    contested.provider,
    'provider' as owed_by,
    terms.support_due_date as due_date,
    contested.support_filed_on as completed_on,
    'Tariff DD-1 A-1(3)' as section,
    'The site does not count for this provider.' as consequence
from contested
inner join {{ ref('int_sell_offer_terms') }} as terms on contested.plan = terms.plan
where terms.support_due_date is not null
