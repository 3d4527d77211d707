-- The one result that each registration has for a year (Manual 18, 8.7, 3A.6.3A). It needs none if
-- it was measured in a PAI or, for capacity in 2023/2024, dispatched at all. A capacity
-- registration's is its elected event, else its latest valid test (an assumption). A PRD retest is
-- only of those that failed, so theirs is the first that they passed, else the latest. A test with
-- a refused row holds it.

{% set same_capacity %}
    partition by {{ resource('owed') }}, owed.delivery_year, owed.registration_id
{% endset %}
{% set earliest = same_capacity ~ ' order by tests.start_utc, tests.event_id' %}
{% set same_prd = 'partition by owed.provider, owed.zone, owed.delivery_year, owed.location_id' %}

with capacity_waivers as (
    select distinct
        intervals.registration_id,
        days.delivery_year
    from {{ ref('int_capacity_measured_intervals') }} as intervals
    inner join {{ ref('int_calendar_days') }} as days
        on intervals.operating_date = days.operating_date
    where intervals.is_pai
    union distinct
    select
        hours.registration_id,
        hours.delivery_year
    from {{ ref('int_capacity_event_hours') }} as hours
    cross join {{ ref('capacity_limits') }} as limits
    cross join {{ source('run', 'as_of') }} as run
    where
        hours.kind <> 'test'
        and hours.assessment <> 'maintenance_outage'
        and hours.operating_date <= run.as_of_date
        and {{ capacity_year('hours.delivery_year') }} = limits.two_hour_test_first_year
),

refused_tests as (
    select
        locations.registration_id,
        locations.delivery_year,
        min(locations.event_id) as event_id,
        min(locations.operating_date) as operating_date,
        min(locations.status) as refused_by
    from {{ ref('compliance_locations') }} as locations
    semi join {{ ref('stg_events') }} as events
        on locations.event_id = events.event_id and locations.status = events.refused_by
    cross join {{ source('run', 'as_of') }} as run
    where locations.kind = 'test' and locations.operating_date <= run.as_of_date
    group by locations.registration_id, locations.delivery_year
),

capacity_registrations as (
    select distinct
        {{ resource() }},
        delivery_year,
        registration_id
    from {{ ref('int_capacity_backers') }}
    where {{ is_performance_product('product') }}
),

prd_registrations as (
    select distinct
        provider,
        zone,
        delivery_year,
        location_id
    from {{ ref('int_prd_registration_spans') }}
    where is_assessed_by_interval and (is_counted or blocked_by is not null)
),

prd_waivers as (
    select distinct
        provider,
        delivery_year,
        location_id
    from {{ ref('int_prd_measured_intervals') }}
    where is_pai and held_by is null
)

select
    'capacity' as program,
    {{ resource('owed') }},
    owed.delivery_year,
    owed.registration_id as registration,
    waivers.registration_id is not null as is_waived,
    coalesce(first_value(
        {{ joined(['tests.event_id', "case when tests.is_elected then ' as test' else '' end"]) }}
    ) over ({{ earliest }}), refused.event_id) as first_test,
    coalesce(first_value(tests.operating_date) over ({{ earliest }}), refused.operating_date)
        as first_date,
    coalesce(refused.refused_by, tests.held_by) as held_by,
    tests.lacks,
    tests.event_id as standing_test,
    tests.operating_date as test_date,
    tests.nominated_kw,
    tests.delivered_kw,
    tests.position_kw
from capacity_registrations as owed
left join {{ ref('int_capacity_tests') }} as tests
    on
        {{ same_resource('owed', 'tests') }}
        and owed.delivery_year = tests.delivery_year
        and owed.registration_id = tests.registration_id
        and tests.is_valid
{% for alias, rows in [('waivers', 'capacity_waivers'), ('refused', 'refused_tests')] %}
left join {{ rows }} as {{ alias }}
    on
        owed.registration_id = {{ alias }}.registration_id
        and owed.delivery_year = {{ alias }}.delivery_year
{% endfor %}
qualify row_number() over (
        {{ same_capacity }}
        order by tests.is_elected desc, tests.start_utc desc, tests.event_id desc
    ) = 1
union all
select
    'prd' as program,
    owed.provider,
    owed.zone,
    'prd' as product,
    owed.delivery_year,
    owed.location_id as registration,
    waivers.location_id is not null as is_waived,
    cast(min(tests.start_utc) over ({{ same_prd }}) as string) as first_test,
    min(tests.operating_date) over ({{ same_prd }}) as first_date,
    tests.held_by,
    cast(null as string) as lacks,
    cast(tests.start_utc as string) as standing_test,
    tests.operating_date as test_date,
    tests.nominal_kw as nominated_kw,
    tests.delivered_kw,
    tests.position_kw
from prd_registrations as owed
left join {{ ref('int_prd_registration_tests') }} as tests
    on
        owed.provider = tests.provider
        and owed.zone = tests.zone
        and owed.delivery_year = tests.delivery_year
        and owed.location_id = tests.location_id
        and tests.is_valid
left join prd_waivers as waivers
    on
        owed.provider = waivers.provider
        and owed.delivery_year = waivers.delivery_year
        and owed.location_id = waivers.location_id
qualify row_number() over (
        {{ same_prd }}
        order by
            case when tests.is_passed then tests.start_utc end asc nulls last, tests.start_utc desc
    ) = 1
