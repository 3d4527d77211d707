{{ by_day('hour_start_utc') }}

-- Readings that a later load replaced, beside what stands in their place. Where the two differ in
-- length, or one is of a meter and the other of the whole location, their hours are compared.

with given as (
    {{ irregular_readings('days.has_several_loads') }}
),

standing as (
    select readings.* from {{ ref('stg_meter_readings') }} as readings
    inner join {{ ref('stg_meter_irregular_days') }} as days
        on
            readings.location_id = days.location_id
            and cast(readings.hour_start_utc as date) = days.utc_day
    where days.has_several_loads
),

replaced as (
    select distinct
        given.location_id,
        given.meter_id,
        given.is_export,
        given.hour_start_utc,
        given.interval_start_utc,
        given.interval_minutes,
        given.kwh,
        given.is_estimated,
        given.precedence,
        given.load_id,
        given.file
    from given
    anti join standing on {{ same_reading('given', 'standing') }}
    anti join {{ ref('stg_meter_unreal_readings') }} as unreal
        on {{ same_reading('given', 'unreal') }}
),

-- An empty `meter_id` stands for all meters, and a null start for the whole hour.
pairs as (
    select
        replaced.*,
        max(case when standing.meter_id = replaced.meter_id then replaced.meter_id else '' end)
            as compared_meter_id,
        max(case
            when
                standing.meter_id = replaced.meter_id
                and standing.interval_minutes = replaced.interval_minutes
                then replaced.interval_start_utc
        end) as compared_start_utc
    from replaced
    inner join standing
        on
            replaced.location_id = standing.location_id
            and replaced.is_export = standing.is_export
            and replaced.hour_start_utc = standing.hour_start_utc
    group by all
),

earlier as (
    select
        location_id,
        is_export,
        hour_start_utc,
        compared_meter_id,
        compared_start_utc,
        load_id,
        file,
        precedence,
        bool_or(is_estimated) as is_estimated,
        count(*) as reading_count,
        {{ sum_kwh('kwh') }} as kwh
    from pairs
    group by all
)

select
    earlier.location_id,
    earlier.is_export,
    earlier.hour_start_utc,
    earlier.compared_meter_id,
    earlier.compared_start_utc,
    earlier.load_id as earlier_load_id,
    earlier.file as earlier_file,
    earlier.reading_count,
    earlier.kwh as earlier_kwh,
    {{ sum_kwh('standing.kwh') }} as kwh,
    coalesce(bool_or(earlier.is_estimated), false)
    and not coalesce(bool_or(standing.is_estimated), false) as replaces_estimate,
    max_by(standing.load_id, standing.precedence) as load_id,
    max_by(standing.file, standing.precedence) as file,
    max_by(standing.line, standing.precedence * 10000000000 - standing.line) as line
from earlier
inner join standing
    on
        earlier.location_id = standing.location_id
        and earlier.is_export = standing.is_export
        and earlier.hour_start_utc = standing.hour_start_utc
where
    earlier.compared_meter_id in ('', standing.meter_id)
    and coalesce(earlier.compared_start_utc = standing.interval_start_utc, true)
group by all
-- A later estimate that gave way to an actual reading changed nothing.
having max(standing.precedence) >= max(earlier.precedence)
