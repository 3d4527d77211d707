-- Each PRD registration's tests, from 2022/2023 (Manual 18, 3A.6.3 and 3A.6.3A). In that year a
-- test lasts an hour between 10:00 and 22:00, from June to October or in May. After it, two hours
-- between 11:00 and 18:00 on a weekday that is no NERC holiday. One that does not is no test. A
-- position is the lesser of the nominal value and its share of that day's commitment, less the mean
-- reduction. Assumed: as for capacity, that is over the clock hours tested for 30 minutes or more.

with loaded as (
    {{ current_rows('prd_tests', ['provider', 'zone', 'start_utc']) }}
),

touched as (
    select
        provider,
        {{ zone_name('zone') }} as zone,
        start_utc,
        end_utc,
        refused_by,
        {{ minutes_between('start_utc', 'end_utc') }} as minutes,
        {{ each_integer(0, 'case when refused_by is null then '
            ~ hours_between(hour_of('start_utc'), hour_of(add_minutes('end_utc', -1)))
            ~ ' else 0 end') }} as hours_elapsed
    from loaded
),

hours as (
    select
        touched.provider,
        spans.zone,
        spans.delivery_year,
        spans.location_id,
        spans.nominal_kw,
        touched.start_utc,
        calendar.operating_date,
        coalesce(touched.refused_by, spans.blocked_by) as blocked_by,
        case
            when days.delivery_start_year < limits.two_hour_test_first_year
                then
                    touched.minutes = limits.prd_early_test_minutes
                    and calendar.hour_ending >= limits.prd_early_test_first_hour_ending
                    and calendar.hour_ending <= limits.prd_early_test_last_hour_ending
                    and not {{ is_capacity_winter('calendar.operating_date') }}
            else
                touched.minutes = limits.test_minutes
                and calendar.hour_ending >= limits.test_first_hour_ending
                and calendar.hour_ending <= limits.test_last_hour_ending
                and days.day_type = 'weekday'
        end as is_in_time,
        {{ minutes_between(
            'greatest(touched.start_utc, calendar.hour_start_utc)',
            'least(touched.end_utc, ' ~ add_hours('calendar.hour_start_utc', 1) ~ ')'
        ) }} >= limits.counted_minutes as is_counted,
        {{ not_below('spans.expected_peak_kw - spans.loss_factor * ' ~ load_kwh('meter.kwh')) }}
            as delivered_kw
    from touched
    inner join {{ ref('int_calendar_hours') }} as calendar
        on {{ add_hours(hour_of('touched.start_utc'), 'touched.hours_elapsed') }}
            = calendar.hour_start_utc
    inner join {{ ref('int_calendar_days') }} as days
        on calendar.operating_date = days.operating_date
    inner join {{ ref('int_prd_registration_spans') }} as spans
        on
            touched.provider = spans.provider
            and touched.zone in (spans.whole_zone, spans.sub_zone)
            and calendar.operating_date between spans.start_date and spans.end_date
    cross join {{ ref('capacity_limits') }} as limits
    left join {{ ref('meter_hours') }} as meter
        on spans.location_id = meter.location_id and calendar.hour_start_utc = meter.hour_start_utc
    where spans.is_assessed_by_interval and (spans.is_counted or spans.blocked_by is not null)
),

tests as (
    select
        provider,
        zone,
        delivery_year,
        location_id,
        start_utc,
        min(operating_date) as operating_date,
        min(blocked_by) as blocked_by,
        coalesce(bool_and(is_in_time), false) or min(blocked_by) is not null as is_valid,
        max(nominal_kw) as nominal_kw,
        {{ total_if_whole('case when is_counted then delivered_kw else 0 end') }}
        / nullif(count(case when is_counted then 1 end), 0) as delivered_kw
    from hours
    group by provider, zone, delivery_year, location_id, start_utc
)

select
    tests.provider,
    tests.zone,
    tests.delivery_year,
    tests.location_id,
    tests.start_utc,
    tests.operating_date,
    tests.is_valid,
    tests.nominal_kw,
    tests.delivered_kw,
    coalesce(
        tests.blocked_by,
        days.held_by,
        days.registration_blocked_by,
        case when tests.delivered_kw is null then 'missing_meter_data' end
    ) as held_by,
    {{ comparable('tests.delivered_kw - tests.nominal_kw') }} >= 0 as is_passed,
    tests.nominal_kw * least(
        (days.bra_mw + days.third_ia_mw + days.frr_mw) / nullif(days.registered_mw, 0), 1
    ) - tests.delivered_kw as position_kw
from tests
inner join {{ ref('int_prd_commitment_days') }} as days
    on
        tests.provider = days.provider
        and tests.zone = days.zone
        and tests.operating_date = days.operating_date
