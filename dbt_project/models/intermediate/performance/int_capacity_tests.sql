-- Each registration's tests, and the events elected in their place (Manual 18, 8.7). From 2023/2024
-- a test lasts two hours, between 11:00 and 18:00 on a weekday that is no NERC holiday, from June
-- to March; a retest may also be in May. One that does not is no test. From 2024/2025 an event may
-- be elected. A position is the lesser of the summer nominated value and its share of the mean
-- summer commitment, less the mean hourly reduction. An hour that lacks data delivers nothing.

with hours as (
    select
        hours.*,
        reductions.status,
        case when hours.assessment = 'assessed' then coalesce(reductions.reduction_kw, 0) end
            as delivered_kw
    from {{ ref('int_capacity_event_hours') }} as hours
    left join {{ ref('int_capacity_reductions') }} as reductions
        on
            hours.kind = reductions.kind
            and hours.event_id = reductions.reference
            and hours.registration_id = reductions.registration_id
            and hours.location_id = reductions.location_id
            and hours.hour_start_utc = reductions.hour_start_utc
    cross join {{ source('run', 'as_of') }} as run
    where (hours.kind = 'test' or hours.is_elected_test) and hours.operating_date <= run.as_of_date
),

locations as (
    select
        {{ resource('backers') }},
        backers.delivery_year,
        backers.registration_id,
        backers.location_id,
        hours.event_id,
        bool_or(hours.kind <> 'test') as is_elected,
        min(hours.operating_date) as operating_date,
        min(hours.called_from_utc) as start_utc,
        min(hours.hour_ending) as first_hour_ending,
        max(hours.hour_ending) as last_hour_ending,
        sum(hours.dispatched_minutes) as minutes,
        bool_and(hours.day_type = 'weekday') as is_weekday,
        min(nullif(hours.status, 'ok')) as lacks,
        max(backers.nominated_kw) as nominated_kw,
        {{ exact_mean('hours.delivered_kw') }} as delivered_kw
    from hours
    inner join {{ ref('int_capacity_backers') }} as backers
        on
            hours.subject_id = backers.subject_id
            and hours.location_id = backers.location_id
            and hours.delivery_year = backers.delivery_year
    where {{ is_performance_product('backers.product') }}
    group by all
),

tests as (
    select
        {{ resource('locations') }},
        locations.delivery_year,
        locations.registration_id,
        locations.event_id,
        locations.is_elected,
        min(locations.operating_date) as operating_date,
        min(locations.start_utc) as start_utc,
        min(locations.lacks) as lacks,
        {{ exact_sum('locations.nominated_kw') }} as nominated_kw,
        {{ exact_sum('locations.delivered_kw') }} as delivered_kw,
        bool_and(
            not locations.is_elected
            and {{ capacity_year('locations.delivery_year') }} >= limits.two_hour_test_first_year
            and month(locations.operating_date) = limits.retest_month
        ) as must_be_retest,
        bool_or(locations.delivered_kw is not null) and bool_and(case
            when locations.is_elected
                then
                    {{ capacity_year('locations.delivery_year') }} >= limits.elected_test_first_year
            when {{ capacity_year('locations.delivery_year') }} < limits.two_hour_test_first_year
                then true
            else
                locations.minutes = limits.test_minutes
                and locations.is_weekday
                and locations.first_hour_ending >= limits.test_first_hour_ending
                and locations.last_hour_ending <= limits.test_last_hour_ending
                and (
                    month(locations.operating_date) <= limits.test_last_month
                    or month(locations.operating_date) >= limits.retest_month
                )
        end) as is_in_time
    from locations
    cross join {{ ref('capacity_limits') }} as limits
    group by all
)

select
    {{ resource('tests') }},
    tests.delivery_year,
    tests.registration_id,
    tests.event_id,
    tests.is_elected,
    tests.operating_date,
    tests.start_utc,
    tests.is_in_time and (
        not tests.must_be_retest
        or bool_or(tests.is_in_time and not tests.must_be_retest and not tests.is_elected) over (
            partition by {{ resource('tests') }}, tests.delivery_year, tests.registration_id
        )
    ) as is_valid,
    coalesce(
        commitments.pool_refused_by,
        in_force.summer_doubt,
        case
            when tests.lacks in ('missing_winter_peak_load', 'missing_parameters') then tests.lacks
        end
    ) as held_by,
    tests.lacks,
    commitments.pool_share * tests.nominated_kw as nominated_kw,
    commitments.pool_share * tests.delivered_kw as delivered_kw,
    commitments.pool_share * (
        tests.nominated_kw * {{ tested_share('commitments', 'in_force') }} - tests.delivered_kw
    ) as position_kw
from tests
left join {{ ref('int_capacity_commitments') }} as commitments
    on
        {{ same_resource('tests', 'commitments') }}
        and tests.delivery_year = commitments.delivery_year
left join {{ ref('int_capacity_registered_days') }} as in_force
    on {{ same_resource_day('tests', 'in_force') }}
