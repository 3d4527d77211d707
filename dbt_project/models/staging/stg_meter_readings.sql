{{ by_day('hour_start_utc') }}

-- The readings that count on days that are not plain. An hour is read from its meters or from the
-- whole location, as its latest load has it. For each of them it takes the interval length of the
-- latest load, and each interval its latest reading. A blank never replaces a reading, nor does one
-- that cannot be real. Two different readings of one interval in that load leave it with none.
-- An estimate counts as earlier than any actual reading, and so does a load's hour that has one.
-- A few readings in a file do not show their length: a correction to the quarter-hour at 14:00
-- looks hourly. Such a reading takes the shortest length of its day, or is missing if it cannot.

{% set before_all = 1000000000 %}

with given as (
    {{ irregular_readings() }}
),

loaded as (
    select
        given.*,
        case
            when given.is_length_guessed
                then min(given.interval_minutes) over (
                        partition by
                            given.location_id, given.meter_id, given.is_export, given.utc_day
                    )
            else given.interval_minutes
        end as likely_minutes,
        given.interval_minutes as stated_minutes,
        given.precedence - case when given.is_estimated then {{ before_all }} else 0 end
            as reading_order,
        given.precedence - case
            when
                bool_or(given.is_estimated) over (
                    partition by
                        given.location_id, given.is_export, given.hour_start_utc, given.load_id
                )
                then {{ before_all }}
            else 0
        end as hour_order
    from given
    anti join {{ ref('stg_meter_unreal_readings') }} as unreal
        on {{ same_reading('given', 'unreal') }} and given.kwh = unreal.kwh
),

-- Empty unless a location has meters.
kinds as (
    select
        location_id,
        is_export,
        hour_start_utc,
        max(case when meter_id = '' then hour_order end) = max(hour_order) as is_whole
    from loaded
    where location_id in (select meters.location_id from {{ ref('stg_meters') }} as meters)
    group by location_id, is_export, hour_start_utc
    having min(meter_id) = '' and max(meter_id) <> ''
),

readings as (
    select
        loaded.location_id,
        loaded.meter_id,
        loaded.is_export,
        loaded.hour_start_utc,
        loaded.interval_start_utc,
        loaded.likely_minutes as interval_minutes,
        loaded.likely_minutes < loaded.stated_minutes as is_shortened,
        case
            when loaded.likely_minutes = loaded.stated_minutes or not loaded.is_power
                then loaded.kwh
            when loaded.is_power then loaded.kwh * loaded.likely_minutes / loaded.stated_minutes
        end as kwh,
        loaded.is_estimated,
        loaded.reading_order,
        loaded.hour_order,
        loaded.precedence,
        loaded.load_id,
        loaded.file,
        loaded.line
    from loaded
    anti join kinds
        on
            loaded.location_id = kinds.location_id
            and loaded.is_export = kinds.is_export
            and loaded.hour_start_utc = kinds.hour_start_utc
            and (loaded.meter_id <> '') = kinds.is_whole
),

of_latest_length as (
    select *
    from readings
    qualify interval_minutes = first_value(interval_minutes) over (
            partition by location_id, meter_id, is_export, hour_start_utc
            order by hour_order desc, interval_minutes asc
        )
),

by_load as (
    select
        location_id,
        meter_id,
        is_export,
        hour_start_utc,
        interval_start_utc,
        interval_minutes,
        reading_order,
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
    meter_id,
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
qualify reading_order = max(reading_order) over (
        partition by location_id, meter_id, is_export, interval_start_utc
    )
