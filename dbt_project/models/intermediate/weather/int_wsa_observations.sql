-- What a weather factor is fitted to: the registration's load in the day types and hours where
-- reductions are expected (Manual 11, 10.4.2). Curtailment days are not normal operation, and are
-- left out. A registration whose locations change is fitted as it last stands.

with fits as (
    {{ current_rows('wsa_fits', ['registration_id']) }}
),

subjects as (
    select
        fits.*,
        terms.subject_id,
        terms.station,
        terms.load_scale,
        terms.location_count
    from fits
    inner join {{ ref('int_registration_spans') }} as spans
        on fits.registration_id = spans.registration_id
    inner join {{ ref('int_baseline_02_subject_terms') }} as terms
        on spans.subject_id = terms.subject_id
    where fits.refused_by is null
    qualify row_number() over (partition by fits.registration_id order by spans.start_date desc) = 1
),

dates as (
    select
        *,
        {{ each_date('start_date', 'end_date') }} as operating_date
    from subjects
),

loads as (
    select
        dates.registration_id,
        dates.operating_date,
        hours.hour_start_utc,
        coalesce(dates.ranges, 1) as ranges,
        coalesce(dates.set_points_f, '') as set_points_f,
        {{ comparable('weather.temperature_f') }} as temperature_f,
        {{ sum_kwh(load_kwh('meter.kwh')) }} * max(dates.load_scale) as kw
    from dates
    anti join {{ ref('int_baseline_04_curtailment_days') }} as curtailed
        on
            dates.subject_id = curtailed.subject_id
            and dates.operating_date = curtailed.operating_date
    inner join {{ ref('int_calendar_days') }} as days on dates.operating_date = days.operating_date
    inner join {{ ref('int_calendar_hours') }} as hours
        on dates.operating_date = hours.operating_date
    inner join {{ ref('int_weather_hours') }} as weather
        on dates.station = weather.station and hours.hour_start_utc = weather.hour_start_utc
    inner join {{ ref('int_baseline_01_locations') }} as members
        on dates.subject_id = members.subject_id
    inner join {{ ref('meter_hours') }} as meter
        on members.location_id = meter.location_id and hours.hour_start_utc = meter.hour_start_utc
    where
        contains(coalesce(dates.day_types, 'weekday'), days.day_type)
        and hours.hour_ending >= coalesce(dates.first_hour_ending, 1)
        and hours.hour_ending <= coalesce(dates.last_hour_ending, 24)
    group by all
    having count(meter.kwh) = max(dates.location_count)
),

numbered as (
    select
        *,
        dense_rank() over (partition by registration_id order by {{ month_of('operating_date') }})
            as month_number
    from loads
)

select
    registration_id,
    ranges,
    set_points_f,
    temperature_f,
    count(*) as hour_count,
    {{ exact_mean('kw') }} as mean_kw,
    {{ exact_mean('kw * kw') }} - power({{ exact_mean('kw') }}, 2) as variance_kw2,
    min(operating_date) as first_date,
    max(operating_date) as last_date,
    max(month_number) as last_month_number
from numbered
group by registration_id, ranges, set_points_f, temperature_f
