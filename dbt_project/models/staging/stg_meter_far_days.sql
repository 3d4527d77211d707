-- The days with a negative reading far beyond the site's range. That range is its highest load, or
-- its usual export if that is more: its middle day's, or the third of its days' different lows. A
-- mark that is merely repeated gives neither.

with negative_days as (
    select * from {{ ref('stg_meter_load_days') }}
    where lowest_kw < 0
),

lows as (
    select
        location_id,
        utc_day,
        max(highest_kw) as highest_kw,
        -min(lowest_kw) as export_kw,
        dense_rank() over (partition by location_id order by min(lowest_kw) asc nulls last) as place
    from {{ ref('stg_meter_load_days') }}
    where location_id in (select negative_days.location_id from negative_days)
    group by location_id, utc_day
),

ranges as (
    select
        location_id,
        greatest(
            max(highest_kw),
            case when count(export_kw) >= 3 then median(export_kw) end,
            max(case when place = 3 then export_kw end)
        ) as range_kw
    from lows
    group by location_id
    having max(highest_kw) > 0
)

select distinct
    days.location_id,
    days.utc_day,
    ranges.range_kw
from negative_days as days
inner join ranges on days.location_id = ranges.location_id
where days.lowest_kw < -{{ far_beyond() }} * ranges.range_kw
