{{ by_day('work_date', around={'int_weather_hours': 'int_baseline_reach'}) }}

-- Step 14. The weather-sensitive adjustment (Manual 11, 10.4.2, note 11): the factor times the
-- event hour's temperature less that hour's mean over the days used. With set points, each range's
-- slope counts over the part of the difference within it, and nothing counts outside them.
-- (An assumption.)

with temperatures as (
    select
        loads.work_date,
        loads.request_id,
        loads.wsa_subject_id,
        loads.station,
        loads.hour_number,
        max(case when loads.candidate_date is null then weather.temperature_f end) as temperature_f,
        {{ exact_mean(
            'case when loads.candidate_date is not null then weather.temperature_f end'
        ) }} as basis_temperature_f,
        max(case
            when weather.station is null then coalesce(loads.candidate_date, loads.operating_date)
        end) as missing_date
    from {{ ref('int_baseline_request_loads') }} as loads
    left join {{ ref('int_weather_hours') }} as weather
        on loads.station = weather.station and loads.read_at_utc = weather.hour_start_utc
    where loads.adjustment = 'wsa'
    group by all
)

select
    temperatures.work_date,
    temperatures.request_id,
    temperatures.hour_number,
    temperatures.temperature_f,
    temperatures.basis_temperature_f,
    temperatures.missing_date,
    case
        when count(ranges.subject_id) = 0 then 'missing_wsa_factor'
        when count(ranges.blocked_by) > 0 then min(ranges.blocked_by)
        when temperatures.station is null then 'missing_weather_station'
        when temperatures.missing_date is not null then 'missing_temperature'
    end as blocked_by,
    {{ exact_sum(
        'ranges.kw_per_degree_f * (' ~ within_range('temperatures.temperature_f', 'ranges')
        ~ ' - ' ~ within_range('temperatures.basis_temperature_f', 'ranges') ~ ')'
    ) }} as adjustment_kwh
from temperatures
left join {{ ref('int_wsa_ranges') }} as ranges
    on temperatures.wsa_subject_id = ranges.subject_id and ranges.is_used
group by
    temperatures.work_date,
    temperatures.request_id,
    temperatures.hour_number,
    temperatures.station,
    temperatures.temperature_f,
    temperatures.basis_temperature_f,
    temperatures.missing_date
