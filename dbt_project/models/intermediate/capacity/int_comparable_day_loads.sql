-- Manual 19, Attachment A: the load in the same hour of one of the ten days before, which the
-- provider names. Assumed: if it names none, the whole day with no measured hour whose load is
-- closest, by squared difference outside the measured hours and one on each side; on a tie, the
-- later.

with measured as (
    select distinct
        hours.registration_id,
        hours.location_id,
        hours.operating_date,
        hours.hour_start_utc,
        calendar.hour_ending
    from {{ ref('int_capacity_hours') }} as hours
    inner join {{ ref('int_calendar_hours') }} as calendar
        on hours.hour_start_utc = calendar.hour_start_utc
    where hours.measurement = 'gld' and hours.comparison_method = 'comparable_day'
),

named as (
    {{ current_rows('comparable_days', ['location_id', 'operating_date']) }}
),

event_days as (
    select distinct
        location_id,
        operating_date
    from measured
),

-- The event day itself, and the ten before.
days as (
    select
        event_days.location_id,
        event_days.operating_date,
        {{ each_date(
            add_days('event_days.operating_date', '-limits.comparable_day_count'),
            'event_days.operating_date'
        ) }} as read_date
    from event_days
    cross join {{ ref('capacity_limits') }} as limits
),

loads as (
    select
        days.location_id,
        days.operating_date,
        days.read_date,
        calendar.hour_ending,
        {{ total_if_whole(load_kwh('meter.kwh')) }} / count(*) as kwh
    from days
    inner join {{ ref('int_calendar_hours') }} as calendar
        on days.read_date = calendar.operating_date
    left join {{ ref('meter_hours') }} as meter
        on days.location_id = meter.location_id and calendar.hour_start_utc = meter.hour_start_utc
    group by days.location_id, days.operating_date, days.read_date, calendar.hour_ending
),

compared as (
    select loads.*
    from loads
    anti join measured
        on
            loads.location_id = measured.location_id
            and loads.operating_date = measured.operating_date
            and abs(loads.hour_ending - measured.hour_ending) <= 1
    where loads.read_date = loads.operating_date
),

distances as (
    select
        loads.location_id,
        loads.operating_date,
        loads.read_date,
        {{ exact_sum('power(loads.kwh - compared.kwh, 2)') }} as squared_difference_kwh2
    from loads
    anti join event_days
        on
            loads.location_id = event_days.location_id
            and loads.read_date = event_days.operating_date
    left join compared
        on
            loads.location_id = compared.location_id
            and loads.operating_date = compared.operating_date
            and loads.hour_ending = compared.hour_ending
    group by loads.location_id, loads.operating_date, loads.read_date
    having count(loads.kwh) = 24 and count(compared.kwh) = count(compared.hour_ending)
),

closest as (
    select * from distances
    qualify row_number() over (
            partition by location_id, operating_date
            order by {{ comparable('squared_difference_kwh2') }} asc nulls last, read_date desc
        ) = 1
)

select
    measured.registration_id,
    measured.location_id,
    measured.operating_date,
    measured.hour_start_utc,
    named.location_id is not null as is_named,
    coalesce(named.comparable_date, closest.read_date) as comparable_date,
    coalesce(named.refused_by, case when loads.kwh is null then 'missing_meter_data' end, 'ok')
        as status,
    case when named.refused_by is null then loads.kwh end as comparison_kw
from measured
{% for rows in ['named', 'closest'] %}
left join {{ rows }}
    on
        measured.location_id = {{ rows }}.location_id
        and measured.operating_date = {{ rows }}.operating_date
{% endfor %}
left join loads
    on
        measured.location_id = loads.location_id
        and measured.operating_date = loads.operating_date
        and coalesce(named.comparable_date, closest.read_date) = loads.read_date
        and measured.hour_ending = loads.hour_ending
