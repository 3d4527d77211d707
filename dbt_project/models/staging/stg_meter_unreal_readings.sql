{{ by_day('hour_start_utc') }}

-- A reading that cannot be real is missing: one that its file flags so, a run of nines, an
-- integer's limit, or a negative far beyond the site's range. A run of nines is taken as real if it
-- stands once in its day, with another reading within a tenth of it; an integer's limit if at most
-- twice, with another within a third. The day's other exports widen the range. (Assumptions.)

with given as (
    {{ irregular_readings('days.is_suspect') }}
),

readings as (
    select
        given.*,
        {{ is_integer_limit('given.kwh') }} or {{ is_integer_limit(reading_kw('given')) }}
            as is_limit
    from given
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

real_marks as (
    select
        marks.location_id,
        marks.meter_id,
        marks.is_export,
        marks.utc_day,
        marks.kwh
    from readings as marks
    inner join ordinary
        on
            marks.location_id = ordinary.location_id
            and marks.meter_id = ordinary.meter_id
            and marks.is_export = ordinary.is_export
            and marks.utc_day = ordinary.utc_day
            and abs(ordinary.kwh - marks.kwh)
            <= abs(marks.kwh) / case when marks.is_limit then 3 else 10 end
    where marks.is_marked
    group by all
    having
        count(distinct marks.interval_start_utc) <= max(case when marks.is_limit then 2 else 1 end)
),

judged as (
    select
        readings.*,
        case
            when readings.is_flagged_missing then 'flagged'
            when real_marks.kwh is not null then null
            when readings.is_marked and readings.is_limit then 'integer_limit'
            when readings.is_marked then 'nines'
            when
                {{ reading_kw('readings') }}
                < -{{ far_beyond() }} * coalesce(days.range_kw, readings.range_kw)
                then 'beyond_range'
        end as reason
    from readings
    left join days on readings.location_id = days.location_id and readings.utc_day = days.utc_day
    left join real_marks
        on
            readings.location_id = real_marks.location_id
            and readings.meter_id = real_marks.meter_id
            and readings.is_export = real_marks.is_export
            and readings.utc_day = real_marks.utc_day
            and readings.kwh = real_marks.kwh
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
