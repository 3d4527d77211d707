-- A significant change moves over half of the baseline's hours by 20% or more, for over twenty days
-- in a row (Manual 11, 10.4.2). The manual does not say from what. Here a day is held against the
-- same day four weeks earlier, which for all of such a run lies before the change. A day that
-- cannot be judged neither extends a run nor breaks it. (Assumptions.)
-- Any such run takes in Wednesdays, so other days are read only near a Wednesday that moved.

with judged_days as (
    select
        spans.registration_id,
        spans.subject_id,
        spans.location_count,
        days.operating_date,
        days.iso_weekday,
        days.start_utc,
        earlier.start_utc as earlier_start_utc
    from {{ ref('int_registration_spans') }} as spans
    inner join {{ ref('int_baseline_subject_locations') }} as members
        on spans.subject_id = members.subject_id
    inner join {{ ref('int_location_days') }} as location_days
        on
            members.location_id = location_days.location_id
            and location_days.operating_date between spans.start_date and spans.end_date
    inner join {{ ref('int_calendar_days') }} as days
        on location_days.operating_date = days.operating_date
    inner join {{ ref('int_calendar_days') }} as earlier
        on {{ add_days('days.operating_date', -28) }} = earlier.operating_date
    {% for day in ['days', 'earlier'] %}
    anti join {{ ref('int_baseline_curtailment_days') }} as {{ day }}_curtailed
        on
            spans.subject_id = {{ day }}_curtailed.subject_id
            and {{ day }}.operating_date = {{ day }}_curtailed.operating_date
    {% endfor %}
    where
        spans.sells_economic_energy
        and location_days.is_complete
        and days.day_type = earlier.day_type
        and not (days.is_clock_change or earlier.is_clock_change)
    group by all
    having count(*) = spans.location_count
),

wednesdays as (
    select * from judged_days
    where iso_weekday = 3
),

wednesday_readings as (
    select meter.*
    from {{ ref('meter_hours') }} as meter
    semi join {{ ref('int_calendar_days') }} as days
        on meter.operating_date = days.operating_date and days.iso_weekday = 3
),

probes as (
    {{ with_movement('wednesdays', 'wednesday_readings') }}
),

near_dates as (
    select
        subject_id,
        {{ each_date(add_days('operating_date', -13), add_days('operating_date', 13)) }}
            as near_date
    from probes
    where has_moved
),

near_days as (
    select judged_days.*
    from judged_days
    semi join near_dates
        on
            judged_days.subject_id = near_dates.subject_id
            and judged_days.operating_date = near_dates.near_date
),

near_readings as (
    {{ readings_of('near_dates') }}
),

movements as (
    {{ with_movement('near_days', 'near_readings') }}
),

runs as (
    select
        *,
        count(case when not has_moved then 1 end)
            over (partition by subject_id order by operating_date) as run_number
    from movements
)

select
    runs.registration_id,
    min(runs.operating_date) as first_date,
    max(runs.operating_date) as last_date,
    {{ steady_sum('runs.kwh') }} as kwh,
    {{ steady_sum('runs.earlier_kwh') }} as earlier_kwh
from runs
cross join {{ ref('baseline_limits') }} as limits
where runs.has_moved
group by runs.registration_id, runs.subject_id, runs.run_number
having
    {{ days_between('min(runs.operating_date)', 'max(runs.operating_date)') }}
    >= max(limits.change_days)
    and 2 * count(*) > max(limits.change_days)
