{{ by_day('hour_start_utc') }}

-- A location's load is the sum of its meters, in intervals as long as the longest that any of them
-- has in that hour. It is missing where a meter that owes a reading has none. (An assumption.)

with readings as (
    select * from {{ ref('stg_meter_readings') }}
),

metered as (
    select
        *,
        max(interval_minutes) over (partition by location_id, is_export, hour_start_utc) as minutes
    from readings
    where meter_id <> ''
),

by_meter as (
    select
        location_id,
        meter_id,
        is_export,
        hour_start_utc,
        {{ add_minutes('hour_start_utc', 'floor(minute(interval_start_utc) / minutes) * minutes') }}
            as interval_start_utc,
        minutes,
        {{ sum_kwh('kwh') }} as kwh,
        count(kwh) * max(interval_minutes) as read_minutes,
        bool_or(is_estimated) as is_estimated,
        max(precedence) as precedence,
        max_by(load_id, precedence) as load_id,
        max_by(file, precedence) as file,
        max_by(line, precedence * 10000000000 - line) as line
    from metered
    group by all
),

sums as (
    select
        location_id,
        is_export,
        hour_start_utc,
        interval_start_utc,
        minutes,
        {{ add_minutes('interval_start_utc', 'minutes') }} as interval_end_utc,
        case when sum(read_minutes) >= max(minutes) then {{ sum_kwh('kwh') }} end as kwh,
        bool_or(is_estimated) as is_estimated,
        max(precedence) as precedence,
        max_by(load_id, precedence) as load_id,
        max_by(file, precedence) as file,
        max_by(line, precedence * 10000000000 - line) as line
    from by_meter
    group by all
),

-- `least` passes over the null of a meter that owes readings with no end.
gaps as (
    select
        sums.location_id,
        sums.is_export,
        sums.interval_start_utc,
        {{ listed('meters.meter_id') }} as lacking_meters
    from sums
    inner join {{ ref('stg_meters') }} as meters
        on sums.location_id = meters.location_id and sums.is_export = meters.is_export
    left join by_meter
        on
            meters.location_id = by_meter.location_id
            and meters.meter_id = by_meter.meter_id
            and meters.is_export = by_meter.is_export
            and sums.interval_start_utc = by_meter.interval_start_utc
    where coalesce(by_meter.read_minutes, 0) < {{ minutes_between(
        'greatest(sums.interval_start_utc, meters.owes_from_utc)',
        'least(sums.interval_end_utc, meters.owes_until_utc)',
    ) }}
    group by sums.location_id, sums.is_export, sums.interval_start_utc
)

select
    location_id,
    is_export,
    hour_start_utc,
    interval_start_utc,
    interval_minutes,
    kwh,
    cast(null as string) as lacking_meters,
    is_estimated,
    precedence,
    load_id,
    file,
    line
from readings
where meter_id = ''
union all
select
    sums.location_id,
    sums.is_export,
    sums.hour_start_utc,
    sums.interval_start_utc,
    sums.minutes as interval_minutes,
    case when gaps.lacking_meters is null then sums.kwh end as kwh,
    gaps.lacking_meters,
    sums.is_estimated,
    sums.precedence,
    sums.load_id,
    sums.file,
    sums.line
from sums
left join gaps
    on
        sums.location_id = gaps.location_id
        and sums.is_export = gaps.is_export
        and sums.interval_start_utc = gaps.interval_start_utc
