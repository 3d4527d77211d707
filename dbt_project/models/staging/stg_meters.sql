-- When each meter owes its location a reading: from its first row on, and with no end, unless
-- another meter begins within a day of its last reading or its removal is recorded. Beside other
-- readings, a meter with negative values and no positive one is the export channel. (Assumptions.)

with listed_removals as (
    {{ current_rows('meter_removals', ['location_id', 'meter_id']) }}
),

removals as (
    select
        location_id,
        {{ meter_named('meter_id') }} as meter_name,
        max(removed_at_utc) as removed_at_utc
    from listed_removals
    where refused_by is null
    group by all
),

given as (
    select
        location_id,
        meter_id,
        is_export,
        min(first_row_utc) as first_row_utc,
        min(start_utc) as start_utc,
        max(end_utc) as end_utc,
        sum(reading_count) as reading_count,
        min(lowest_kw) < 0 and max(highest_kw) <= 0 as is_negative
    from {{ ref('stg_meter_load_days') }}
    where meter_id is not null
    group by location_id, meter_id, is_export
),

-- A channel that is blank throughout is not in use, unless the meter has no other.
channels as (
    select *
    from given
    qualify reading_count > 0
        or (not is_export and sum(reading_count) over (partition by location_id, meter_id) = 0)
),

-- Only these can have an export meter, so only their days are searched for other readings.
with_company as (
    select location_id
    from {{ ref('stg_meter_load_days') }}
    where
        reading_count > 0
        and location_id in (
            select channels.location_id from channels
            where channels.is_negative
        )
    group by location_id
    having count(distinct coalesce(meter_id, '')) > 1
),

signed as (
    select
        channels.*,
        coalesce(channels.is_negative, false)
        and with_company.location_id is not null
        and count(*) over (partition by channels.location_id, channels.meter_id) = 1
            as is_export_meter
    from channels
    left join with_company on channels.location_id = with_company.location_id
),

meters as (
    select
        location_id,
        meter_id,
        is_export or is_export_meter as is_export,
        is_export_meter,
        first_row_utc,
        start_utc,
        end_utc
    from signed
),

swaps as (
    select
        older.location_id,
        older.is_export,
        older.meter_id as older_id,
        newer.meter_id as newer_id,
        newer.start_utc
    from meters as older
    inner join meters as newer
        on
            older.location_id = newer.location_id
            and older.is_export = newer.is_export
            and older.start_utc < newer.start_utc
            and older.end_utc < newer.end_utc
            and abs({{ minutes_between('older.end_utc', 'newer.start_utc') }}) <= 24 * 60
),

swapped as (
    select
        meters.*,
        min(case when swaps.older_id = meters.meter_id then swaps.start_utc end) as replaced_utc,
        bool_or(swaps.newer_id = meters.meter_id) as is_replacement
    from meters
    left join swaps on meters.location_id = swaps.location_id and meters.is_export = swaps.is_export
    group by all
)

select
    swapped.location_id,
    swapped.meter_id,
    swapped.is_export,
    swapped.is_export_meter,
    case
        when swapped.is_replacement then swapped.start_utc
        else {{ hour_of('swapped.first_row_utc') }}
    end as owes_from_utc,
    -- The time between its last reading and its replacement or removal is a gap.
    case
        when coalesce(removals.removed_at_utc, swapped.replaced_utc) is not null
            then greatest(swapped.end_utc, coalesce(removals.removed_at_utc, swapped.replaced_utc))
    end as owes_until_utc
from swapped
left join removals
    on
        swapped.location_id = removals.location_id
        and swapped.meter_id = removals.meter_name
