{{ by_day() }}

-- An hour built from shorter intervals exists only when all of them do. An hour that has only the
-- export channel has a row with a null `kwh`: its load is missing.

{% set plain %}
select meter.* from {{ source('raw', 'meter') }} as meter
anti join {{ ref('stg_meter_irregular_days') }} as irregular_days
    on
        meter.location_id = irregular_days.location_id
        and cast(meter.interval_start_utc as date) = irregular_days.utc_day
where meter.kwh is not null
{% endset %}

with merged as (
    select
        location_id,
        hour_start_utc,
        is_export,
        {{ sum_kwh('kwh') }} as kwh,
        bool_or(is_estimated) as is_estimated,
        max_by(load_id, precedence) as load_id,
        max_by(line, precedence * 100 - minute(interval_start_utc)) as line
    from {{ ref('stg_meter_intervals') }}
    group by location_id, hour_start_utc, is_export
    having count(kwh) * max(interval_minutes) = 60
),

hours as (
    select
        meter.location_id,
        meter.interval_start_utc as hour_start_utc,
        meter.kwh,
        cast(null as double) as exported_kwh,
        meter.is_estimated,
        meter.load_id,
        meter.line
    from ({{ plain }}) as meter
    where meter.interval_minutes = 60
    union all
    select
        meter.location_id,
        {{ hour_of('meter.interval_start_utc') }} as hour_start_utc,
        {{ sum_kwh('meter.kwh') }} as kwh,
        cast(null as double) as exported_kwh,
        bool_or(meter.is_estimated) as is_estimated,
        meter.load_id,
        max(case when minute(meter.interval_start_utc) = 0 then meter.line end) as line
    from ({{ plain }}) as meter
    where meter.interval_minutes < 60
    group by meter.location_id, {{ hour_of('meter.interval_start_utc') }}, meter.load_id
    having sum(meter.interval_minutes) = 60
    union all
    select
        location_id,
        hour_start_utc,
        max(case when not is_export then kwh end) as kwh,
        max(case when is_export then kwh end) as exported_kwh,
        bool_or(case when not is_export then is_estimated end) as is_estimated,
        coalesce(max(case when not is_export then load_id end), max(load_id)) as load_id,
        coalesce(max(case when not is_export then line end), max(line)) as line
    from merged
    group by location_id, hour_start_utc
)

select
    hours.location_id,
    hours.hour_start_utc,
    calendar.operating_date,
    calendar.hour_ending,
    hours.kwh,
    hours.exported_kwh,
    hours.is_estimated,
    hours.load_id,
    hours.line
from hours
inner join {{ ref('int_calendar_hours') }} as calendar
    on hours.hour_start_utc = calendar.hour_start_utc
