{{ patched(
    'staging.stg_meter_irregular_days',
    {'location_id': '{}.location_id', 'utc_day': 'cast({}.hour_start_utc as date)'},
) }}

-- The readings that count on days that are not plain. An hour takes the interval length of its
-- latest load, and each interval its latest reading. A blank never replaces a reading. Two
-- different readings of one interval in that load leave it with none.
-- A few readings in a file do not show their length: a correction to the quarter-hour at 14:00
-- looks hourly. Such a reading takes the shortest length of its day, or is missing if it cannot.

with loaded as (
    select
        meter.*,
        {{ hour_of('meter.interval_start_utc') }} as hour_start_utc,
        case
            when meter.is_length_guessed
                then
                    min(meter.interval_minutes)
                        over (partition by meter.location_id, meter.is_export, days.utc_day)
            else meter.interval_minutes
        end as likely_minutes,
        meter.interval_minutes as stated_minutes
    from {{ source('raw', 'meter') }} as meter
    inner join {{ ref('stg_meter_irregular_days') }} as days
        on
            meter.location_id = days.location_id
            and cast(meter.interval_start_utc as date) = days.utc_day
    where
        meter.kwh is not null
        and {{ is_stale('days', ['location_id', 'utc_day'], ['stg_meter_intervals']) }}
),

readings as (
    select
        location_id,
        is_export,
        hour_start_utc,
        interval_start_utc,
        likely_minutes as interval_minutes,
        likely_minutes < stated_minutes as is_shortened,
        case
            when likely_minutes = stated_minutes or not is_power then kwh
            when is_power then kwh * likely_minutes / stated_minutes
        end as kwh,
        is_estimated,
        precedence,
        load_id,
        file,
        line
    from loaded
),

of_latest_length as (
    select *
    from readings
    qualify interval_minutes = first_value(interval_minutes) over (
            partition by location_id, is_export, hour_start_utc
            order by precedence desc, interval_minutes asc
        )
),

by_load as (
    select
        location_id,
        is_export,
        hour_start_utc,
        interval_start_utc,
        interval_minutes,
        precedence,
        load_id,
        file,
        min(kwh) as lowest_kwh,
        max(kwh) as highest_kwh,
        bool_or(is_shortened) as is_shortened,
        bool_or(is_estimated) as is_estimated,
        max(line) as line
    from of_latest_length
    group by all
)

select
    location_id,
    is_export,
    hour_start_utc,
    interval_start_utc,
    interval_minutes,
    case when lowest_kwh = highest_kwh then lowest_kwh end as kwh,
    is_shortened,
    is_estimated,
    precedence,
    load_id,
    file,
    line
from by_load
qualify precedence = max(precedence) over (partition by location_id, is_export, interval_start_utc)
