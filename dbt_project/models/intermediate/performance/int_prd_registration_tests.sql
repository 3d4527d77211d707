-- Each PRD registration's tests, from 2022/2023 (Manual 18, 3A.6.3 and 3A.6.3A). In that year a
-- test lasts an hour between 10:00 and 22:00, from June to October or in May. After it, two hours
-- between 11:00 and 18:00 on a weekday that is no NERC holiday. It delivers the mean of its
-- intervals, each measured as in a PAI, so a part hour is scaled up. An interval with no reading
-- is at zero in `delivered_kw`, and at its cap in `most_kw`.

with loaded as (
    {{ current_rows('prd_tests', ['provider', 'zone', 'start_utc']) }}
),

-- A row that was refused, or has no whole interval, is given one so that it is listed.
{% set first =
    'cast(ceil(' ~ minutes_between(hour_of('start_utc'), 'start_utc') ~ ' / 5) as int)' %}
numbered as (
    select
        provider,
        {{ zone_name('zone') }} as zone,
        start_utc,
        refused_by,
        file,
        line,
        {{ minutes_between('start_utc', 'end_utc') }} as minutes,
        {{ each_integer(
            first,
            'greatest(' ~ first ~ ', case when refused_by is null then cast(floor('
            ~ minutes_between(hour_of('start_utc'), 'end_utc') ~ ' / 5) as int) - 1 end)'
        ) }} as number
    from loaded
),

{% set start = add_minutes(hour_of('numbered.start_utc'), '5 * numbered.number') %}
intervals as (
    select
        numbered.provider,
        spans.zone,
        spans.whole_zone,
        spans.delivery_year,
        spans.location_id,
        spans.nominal_kw,
        spans.expected_peak_kw,
        spans.loss_factor,
        numbered.start_utc,
        numbered.file,
        numbered.line,
        calendar.operating_date,
        calendar.hour_start_utc,
        {{ start }} as interval_start_utc,
        coalesce(numbered.refused_by, spans.blocked_by) as blocked_by,
        case
            when days.delivery_start_year < limits.two_hour_test_first_year
                then
                    numbered.minutes = limits.prd_early_test_minutes
                    and calendar.hour_ending >= limits.prd_early_test_first_hour_ending
                    and calendar.hour_ending <= limits.prd_early_test_last_hour_ending
                    and not {{ is_capacity_winter('calendar.operating_date') }}
            else
                numbered.minutes = limits.test_minutes
                and calendar.hour_ending >= limits.test_first_hour_ending
                and calendar.hour_ending <= limits.test_last_hour_ending
                and days.day_type = 'weekday'
        end as is_in_time,
        count(*) over (
            partition by
                numbered.provider, numbered.zone, numbered.start_utc, spans.location_id,
                spans.start_date, calendar.hour_start_utc
        ) as interval_count
    from numbered
    inner join {{ ref('int_calendar_hours') }} as calendar
        on {{ hour_of(start) }} = calendar.hour_start_utc
    inner join {{ ref('int_calendar_days') }} as days
        on calendar.operating_date = days.operating_date
    inner join {{ ref('int_prd_registration_spans') }} as spans
        on
            numbered.provider = spans.provider
            and numbered.zone in (spans.whole_zone, spans.sub_zone)
            and calendar.operating_date between spans.start_date and spans.end_date
    cross join {{ ref('capacity_limits') }} as limits
    where spans.is_assessed_by_interval and (spans.is_counted or spans.blocked_by is not null)
),

short_readings as (
    {{ five_minute_loads('intervals') }}
),

loads as (
    select
        intervals.*,
        {{ not_below(
            'intervals.expected_peak_kw - intervals.loss_factor * coalesce(readings.load_kw, '
            ~ load_kwh('meter.kwh') ~ ')'
        ) }}
        * case when readings.load_kw is null then 12 / intervals.interval_count else 1 end
            as reduction_kw
    from intervals
    left join {{ ref('meter_hours') }} as meter
        on
            intervals.location_id = meter.location_id
            and intervals.hour_start_utc = meter.hour_start_utc
    left join short_readings as readings
        on
            intervals.location_id = readings.location_id
            and intervals.interval_start_utc = readings.interval_start_utc
)

select
    loads.provider,
    loads.zone,
    loads.whole_zone,
    loads.delivery_year,
    loads.location_id,
    loads.start_utc,
    min(loads.operating_date) as operating_date,
    min(loads.file) as file,
    min(loads.line) as line,
    min(loads.blocked_by) as blocked_by,
    coalesce(bool_and(loads.is_in_time), false) or min(loads.blocked_by) is not null as is_in_time,
    case when count(loads.reduction_kw) < count(*) then 'missing_meter_data' end as lacks,
    max(loads.nominal_kw) as nominal_kw,
    max(loads.expected_peak_kw) as cap_kw,
    {{ exact_mean('least(coalesce(loads.reduction_kw, 0), loads.expected_peak_kw)') }}
        as delivered_kw,
    {{ exact_mean('least(loads.reduction_kw, loads.expected_peak_kw)') }} as most_kw
from loads
semi join {{ ref('int_prd_commitment_days') }} as days
    on
        loads.provider = days.provider
        and loads.zone = days.zone
        and loads.operating_date = days.operating_date
group by
    loads.provider, loads.zone, loads.whole_zone, loads.delivery_year, loads.location_id,
    loads.start_utc
