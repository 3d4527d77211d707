{{ patched(
    'staging.stg_meter_irregular_days',
    {'location_id': '{}.location_id', 'utc_day': 'cast({}.hour_start_utc as date)'},
) }}

-- A reading that cannot be real is missing: one that its file flags so, a run of nines, or a
-- negative far beyond the site's range. (Assumptions.) A run of nines is taken as real if it stands
-- once in its day, with another reading within a tenth of it.
-- The day's other exports widen the range.

with readings as (
    {{ irregular_readings('stg_meter_unreal_readings', 'days.is_suspect') }}
),

ordinary as (
    select
        readings.*,
        {{ reading_kw('readings') }} as kw
    from readings
    where not readings.is_marked
),

days as (
    select
        location_id,
        utc_day,
        greatest(max(range_kw), max(-kw)) as range_kw
    from ordinary
    where kw >= -{{ far_beyond() }} * range_kw
    group by location_id, utc_day
),

lone_nines as (
    select
        nines.location_id,
        nines.meter_id,
        nines.is_export,
        nines.utc_day,
        nines.kwh
    from readings as nines
    inner join ordinary
        on
            nines.location_id = ordinary.location_id
            and nines.meter_id = ordinary.meter_id
            and nines.is_export = ordinary.is_export
            and nines.utc_day = ordinary.utc_day
            and abs(ordinary.kwh - nines.kwh) <= abs(nines.kwh) / 10
    where nines.is_marked
    group by all
    having count(distinct nines.interval_start_utc) = 1
),

judged as (
    select
        readings.*,
        case
            when readings.is_flagged_missing then 'flagged'
            when readings.is_marked then case when lone_nines.kwh is null then 'nines' end
            when
                {{ reading_kw('readings') }}
                < -{{ far_beyond() }} * coalesce(days.range_kw, readings.range_kw)
                then 'beyond_range'
        end as reason
    from readings
    left join days on readings.location_id = days.location_id and readings.utc_day = days.utc_day
    left join lone_nines
        on
            readings.location_id = lone_nines.location_id
            and readings.meter_id = lone_nines.meter_id
            and readings.is_export = lone_nines.is_export
            and readings.utc_day = lone_nines.utc_day
            and readings.kwh = lone_nines.kwh
)

select
    location_id,
    meter_id,
    is_export,
    hour_start_utc,
    interval_start_utc,
    kwh,
    reason,
    load_id,
    file,
    line
from judged
where reason is not null
