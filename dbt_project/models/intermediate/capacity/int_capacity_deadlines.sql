-- The clocks of registration, event data and sell offer plans. Once past, a registration's are
-- listed only for a year in which some nomination has that date, so that an absent column is never
-- overdue.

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
