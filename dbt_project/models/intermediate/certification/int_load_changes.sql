-- A significant change moves over half of the baseline's hours by 20% or more, for over twenty days
-- in a row (Manual 11, 10.4.2). The manual does not say from what. Here a day is held against the
-- same day four weeks earlier, which for all of such a run lies before the change. A day that
-- cannot be judged neither extends a run nor breaks it. (Assumptions.)
-- Days are read only near a Wednesday that may have moved: a sum moves only if a part of it does.

with members as (
    select * from {{ ref('int_baseline_01_locations') }}
),

wednesdays as (
    select
        members.subject_id,
        probes.operating_date
    from {{ ref('int_load_change_probes') }} as probes
    inner join members on probes.location_id = members.location_id
    cross join {{ ref('baseline_limits') }} as limits
    group by members.subject_id, probes.operating_date
    having sum(probes.moved_hour_count) > 24 * max(limits.change_share_of_hours)
),

near_dates as (
    select
        subject_id,
        {{ each_date(add_days('operating_date', -13), add_days('operating_date', 13)) }}
            as near_date
    from wednesdays
),

judged_days as (
    select distinct
        spans.registration_id,
        spans.subject_id,
        spans.location_count,
        days.operating_date,
        days.start_utc,
        earlier.start_utc as earlier_start_utc
    from near_dates
    inner join {{ ref('int_registration_spans') }} as spans
        on
            near_dates.subject_id = spans.subject_id
            and near_dates.near_date between spans.start_date and spans.end_date
    inner join {{ ref('int_calendar_days') }} as days on near_dates.near_date = days.operating_date
    inner join {{ ref('int_calendar_days') }} as earlier
        on {{ add_days('days.operating_date', -28) }} = earlier.operating_date
    {% for day in ['days', 'earlier'] %}
    anti join {{ ref('int_baseline_04_curtailment_days') }} as {{ day }}_curtailed
        on
            spans.subject_id = {{ day }}_curtailed.subject_id
            and {{ day }}.operating_date = {{ day }}_curtailed.operating_date
    {% endfor %}
    where
        spans.sells_economic_energy
        and days.day_type = earlier.day_type
        and not (days.is_clock_change or earlier.is_clock_change)
),

judged_hours as (
    select
        *,
        {{ each_integer(0, 23) }} as elapsed
    from judged_days
),

readings as (
    {{ readings_of('wednesdays') }}
),

pairs as (
    select
        hours.registration_id,
        hours.subject_id,
        hours.operating_date,
        {{ sum_kwh(load_kwh('meter.kwh')) }} as kwh,
        {{ sum_kwh(load_kwh('earlier.kwh')) }} as earlier_kwh
    from judged_hours as hours
    inner join members on hours.subject_id = members.subject_id
    {% for alias, start in [('meter', 'start_utc'), ('earlier', 'earlier_start_utc')] %}
    left join readings as {{ alias }}
        on
            members.location_id = {{ alias }}.location_id
            and {{ add_hours('hours.' ~ start, 'hours.elapsed') }} = {{ alias }}.hour_start_utc
    {% endfor %}
    group by hours.registration_id, hours.subject_id, hours.operating_date, hours.elapsed
    having count(meter.kwh + earlier.kwh) = max(hours.location_count)
),

movements as (
    select
        pairs.registration_id,
        pairs.subject_id,
        pairs.operating_date,
        {{ exact_sum('pairs.kwh') }} as kwh,
        {{ exact_sum('pairs.earlier_kwh') }} as earlier_kwh,
        count(case when {{ has_moved('pairs.kwh', 'pairs.earlier_kwh') }} then 1 end)
        > 24 * max(limits.change_share_of_hours) as has_moved
    from pairs
    cross join {{ ref('baseline_limits') }} as limits
    group by pairs.registration_id, pairs.subject_id, pairs.operating_date
    having count(*) = 24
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
    {{ exact_sum('runs.kwh') }} as kwh,
    {{ exact_sum('runs.earlier_kwh') }} as earlier_kwh
from runs
cross join {{ ref('baseline_limits') }} as limits
where runs.has_moved
group by runs.registration_id, runs.subject_id, runs.run_number
having
    {{ days_between('min(runs.operating_date)', 'max(runs.operating_date)') }}
    >= max(limits.change_days)
    and 2 * count(*) > max(limits.change_days)
