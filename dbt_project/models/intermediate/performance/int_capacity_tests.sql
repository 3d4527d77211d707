-- Each registration's tests, and the events elected in their place (Manual 18, 8.7). From 2023/2024
-- a test lasts two hours, between 11:00 and 18:00 on a weekday that is no NERC holiday, from June
-- to March, or in May as `int_tests` allows. From 2024/2025 an event may be elected. It delivers
-- the mean of its intervals, each measured as in a PAI, so a part hour is scaled up. It passes if
-- that reaches its nominated value for the season.

with locations as (
    select
        sites.provider,
        sites.zone,
        sites.whole_zone,
        sites.delivery_year,
        sites.registration_id,
        sites.location_id,
        hours.event_id,
        bool_or(hours.kind <> 'test') as is_elected,
        min(hours.operating_date) as operating_date,
        min(hours.called_from_utc) as start_utc,
        min(hours.hour_ending) as first_hour_ending,
        max(hours.hour_ending) as last_hour_ending,
        sum(hours.dispatched_minutes) as minutes,
        bool_and(hours.day_type = 'weekday') as is_weekday,
        max(sites.nominated_kw) as nominated_kw
    from {{ ref('int_capacity_event_hours') }} as hours
    inner join {{ ref('int_performance_sites') }} as sites
        on
            hours.subject_id = sites.subject_id
            and hours.location_id = sites.location_id
            and hours.operating_date between sites.start_date and sites.end_date
    cross join {{ ref('capacity_limits') }} as limits
    cross join {{ source('run', 'as_of') }} as run
    where
        (hours.kind = 'test' or hours.is_elected_test)
        and hours.operating_date <= run.as_of_date
        and hours.assessment <> 'maintenance_outage'
        and not (
            sites.product = 'summer_period' and {{ is_capacity_winter('hours.operating_date') }}
        )
    group by all
),

tests as (
    select
        locations.provider,
        locations.zone,
        locations.delivery_year,
        locations.registration_id,
        locations.event_id,
        min(locations.whole_zone) as whole_zone,
        bool_or(locations.is_elected) as is_elected,
        min(locations.operating_date) as operating_date,
        min(locations.start_utc) as start_utc,
        {{ total_if_whole('locations.nominated_kw') }} as nominated_kw,
        bool_and(case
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
),

intervals as (
    select
        provider,
        zone,
        registration_id,
        test_id,
        {{ sum_kwh('nominated_kw') }} as nominated_kw,
        least({{ sum_kwh('actual_kw') }}, {{ sum_kwh('cap_kw') }}) as actual_kw
    from {{ ref('int_capacity_location_intervals') }}
    where test_id is not null
    group by provider, zone, registration_id, test_id, interval_start_utc
)

select
    tests.provider,
    tests.zone,
    tests.whole_zone,
    tests.delivery_year,
    tests.registration_id,
    tests.event_id,
    tests.is_elected,
    tests.operating_date,
    tests.start_utc,
    tests.nominated_kw,
    bool_and(tests.is_in_time and intervals.test_id is not null) as is_in_time,
    max(intervals.nominated_kw) as passing_kw,
    {{ exact_mean('intervals.actual_kw') }} as delivered_kw
from tests
left join intervals
    on
        tests.provider = intervals.provider
        and tests.zone = intervals.zone
        and tests.registration_id = intervals.registration_id
        and tests.event_id = intervals.test_id
group by all
