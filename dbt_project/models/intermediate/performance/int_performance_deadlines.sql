-- Manual 18's clocks for covering a commitment, for retests, and for PRD's registrations and data.
-- A clock to register is listed in its last year, and a PRD registration's also once recorded.
-- A provider whose MW in a zone failed by 25% or more may ask for one retest, before the 46th day
-- after the test (8.7(3)(b), 3A.6.3A). Assumed: a retest that was held was asked for in time.
-- PRD's readings are due as capacity's are (3A.6.2A, 3A.6.3).

with shortfalls as (
    select
        'capacity_commitment_cover' as item,
        provider,
        whole_zone,
        delivery_year,
        deficiency_ucap_mw * deficiency_usd_per_mw_day as charge_usd
    from {{ ref('capacity_days') }}
    where coalesce(deficiency_ucap_mw, committed_ucap_mw - coalesce(registered_ucap_mw, 0)) > 0
    union all
    select
        'prd_commitment_cover' as item,
        provider,
        whole_zone,
        delivery_year,
        shortfall_mw * penalty_usd_per_mw_day as charge_usd
    from {{ ref('int_prd_days') }}
    where {{ comparable('committed_mw - registered_mw') }} > 0
),

starts as (
    select
        item,
        {{ joined(['provider', "' in '", 'whole_zone', "' for '", 'delivery_year']) }} as subject,
        provider,
        {{ day_of_delivery_year('delivery_year', 6, 1) }} as start_date,
        cast(null as date) as submitted_on,
        sum(charge_usd) as at_stake_usd
    from shortfalls
    where whole_zone is not null
    group by item, provider, whole_zone, delivery_year
    union all
    select
        'prd_registration_filing' as item,
        {{ joined(['location_id', "' from '", 'start_date']) }} as subject,
        provider,
        start_date,
        submitted_on,
        cast(null as double) as at_stake_usd
    from {{ source('raw', 'prd_registrations') }}
),

filing as (
    {{ registration_due_dates() }}
),

registrations as (
    select
        starts.*,
        filing.due_date
    from starts
    inner join filing on starts.start_date = filing.start_date
),

tests as (
    select
        program,
        provider,
        whole_zone,
        delivery_year,
        min_by(test_id, start_utc) as test_id,
        min(operating_date) as test_date,
        min(case when test_number > 1 then operating_date end) as retest_date
    from {{ ref('int_tests') }}
    where is_valid and not is_elected and is_retest_by_request
    group by program, provider, whole_zone, delivery_year
    having bool_or(test_number = 1 and not is_passed and delivered_kw is not null)
),

test_charges as (
    select
        program,
        provider,
        delivery_year,
        whole_zone,
        bool_and(is_waived) as is_waived,
        sum(coalesce(charge_usd, provisional_usd)) as charge_usd
    from {{ ref('int_test_charges') }}
    group by program, provider, delivery_year, whole_zone
),

requests as (
    select
        'capacity' as program,
        event_id as test_id,
        cast(null as string) as provider,
        {{ zone_name('zone') }} as zone,
        retest_requested_on
    from {{ source('raw', 'events') }}
    union all
    select
        'prd' as program,
        cast(start_utc as string) as test_id,
        provider,
        {{ zone_name('zone') }} as zone,
        retest_requested_on
    from {{ source('raw', 'prd_tests') }}
),

retests as (
    select
        tests.program,
        tests.provider,
        tests.whole_zone,
        tests.delivery_year,
        tests.retest_date,
        charges.charge_usd,
        {{ add_days('tests.test_date', 'limits.retest_request_days') }} as due_date,
        min(requests.retest_requested_on) as requested_on
    from tests
    cross join {{ ref('capacity_limits') }} as limits
    cross join {{ source('run', 'as_of') }} as run
    inner join test_charges as charges
        on
            tests.program = charges.program
            and tests.provider = charges.provider
            and tests.whole_zone = charges.whole_zone
            and tests.delivery_year = charges.delivery_year
    left join requests
        on
            tests.program = requests.program
            and tests.test_id = requests.test_id
            and tests.provider = coalesce(requests.provider, tests.provider)
            and (requests.zone = 'RTO' or requests.zone like tests.whole_zone || '%')
    where not charges.is_waived and tests.test_date <= run.as_of_date
    group by all
),

prd_occasions as (
    select
        provider,
        event_id,
        min(operating_date) as operating_date,
        false as is_test
    from {{ ref('int_prd_measured_intervals') }}
    group by provider, event_id
    union all
    select
        provider,
        cast(start_utc as string) as event_id,
        min(operating_date) as operating_date,
        true as is_test
    from {{ ref('int_prd_registration_tests') }}
    group by provider, start_utc
),

filings as (
    {{ current_rows('compliance_filings', ['provider', 'event_id']) }}
)

select
    registrations.item,
    registrations.subject,
    registrations.provider,
    'provider' as owed_by,
    registrations.due_date,
    registrations.submitted_on as completed_on,
    case when registrations.item like 'prd%' then 'Manual 18, 3A.5' else 'Manual 18, 4.3.5' end
        as section,
    'MW that are committed and not registered are charged for each day.' as consequence,
    registrations.at_stake_usd
from registrations
cross join {{ source('run', 'as_of') }} as run
where
    registrations.submitted_on is not null
    or run.as_of_date between {{ add_months('registrations.due_date', -12) }}
    and registrations.due_date
union all
select
    case when program = 'prd' then 'prd_retest_request' else 'retest_request' end as item,
    {{ joined(['provider', "' in '", 'whole_zone', "' for '", 'delivery_year']) }} as subject,
    provider,
    'provider' as owed_by,
    due_date,
    coalesce(requested_on, {{ lesser('retest_date', 'due_date') }}) as completed_on,
    case when program = 'prd' then 'Manual 18, 3A.6.3A' else 'Manual 18, 8.7' end as section,
    'The failed test stands for the year.' as consequence,
    charge_usd as at_stake_usd
from retests
union all
select
    'prd_compliance_data' as item,
    {{ joined(['occasions.provider', "' in '", 'occasions.event_id']) }} as subject,
    occasions.provider,
    'provider' as owed_by,
    {{ data_due_date('occasions.operating_date', 'occasions.is_test') }} as due_date,
    filings.submitted_on as completed_on,
    case when occasions.is_test then 'Manual 18, 3A.6.3' else 'Manual 18, 3A.6.2A' end as section,
    'A location with no data delivers nothing.' as consequence,
    cast(null as double) as at_stake_usd
from prd_occasions as occasions
cross join {{ ref('capacity_limits') }} as limits
left join filings
    on
        occasions.provider = filings.provider
        and occasions.event_id = filings.event_id
        and filings.refused_by is null
