-- When each meter owes its location a reading: from its first row on, and with no end, unless
-- another meter begins within a day of its last reading or its removal is recorded. One new meter
-- replaces at most one. Beside other readings, a meter with negative values and no positive one is
-- the export channel. (Assumptions.)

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

-- Where several meters change within a day, they pair off in order, or else each with its nearest.
candidates as (
    select
        older.location_id,
        older.is_export,
        older.meter_id as older_id,
        newer.meter_id as newer_id,
        older.end_utc,
        newer.start_utc,
        abs({{ minutes_between('older.end_utc', 'newer.start_utc') }}) as minutes_apart
    from meters as older
    inner join meters as newer
        on
            older.location_id = newer.location_id
            and older.is_export = newer.is_export
            and older.start_utc < newer.start_utc
            and older.end_utc < newer.end_utc
            and abs({{ minutes_between('older.end_utc', 'newer.start_utc') }}) <= 24 * 60
),

{% set of_older = 'partition by location_id, is_export, older_id' %}
{% set of_newer = 'partition by location_id, is_export, newer_id' %}
ranked as (
    select
        *,
        row_number() over ({{ of_older }} order by start_utc, newer_id)
        = row_number() over ({{ of_newer }} order by end_utc, older_id) as is_in_order,
        row_number() over ({{ of_older }} order by minutes_apart, newer_id)
        + row_number() over ({{ of_newer }} order by minutes_apart, older_id) = 2 as is_nearest
    from (
        select candidates.* from candidates
        anti join removals
            on
                candidates.location_id = removals.location_id
                and candidates.older_id = removals.meter_name
    ) as unlisted
),

swaps as (
    select * from ranked
    where is_in_order or is_nearest
    qualify
        row_number() over (
            {{ of_newer }} order by is_in_order desc, minutes_apart asc, older_id asc
        ) = 1
),

swapped as (
    select
        meters.*,
        min(swaps.start_utc) as replaced_utc,
        count(candidates.newer_id) > 0 as is_replacement
    from meters
    {% for pairs, own_id in [('swaps', 'older_id'), ('candidates', 'newer_id')] %}
    left join {{ pairs }}
        on
            meters.location_id = {{ pairs }}.location_id
            and meters.is_export = {{ pairs }}.is_export
            and meters.meter_id = {{ pairs }}.{{ own_id }}
    {% endfor %}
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
