-- A zone's load is the sum of its load areas. An hour that lacks one has no load, since a part
-- would pass for the whole. A zone has the areas that it shows in that month and, if any of those
-- is one of PJM's, all of PJM's. A row with no area is the whole zone. `RTO` is PJM's own total.

with loaded as (
    {{ current_rows('zone_load', ['hour_start_utc', 'zone', 'load_area']) }}
),

named as (
    select
        *,
        {{ zone_name('zone') }} as usual_zone
    from loaded
),

areas as (
    select
        loaded.usual_zone as zone,
        loaded.load_area,
        loaded.hour_start_utc,
        {{ month_of('calendar.operating_date') }} as month,
        case when loaded.refused_by is null then loaded.mw end as mw,
        loaded.is_verified
    from named as loaded
    inner join {{ ref('int_calendar_hours') }} as calendar
        on loaded.hour_start_utc = calendar.hour_start_utc
    qualify row_number() over (
            partition by loaded.usual_zone, loaded.load_area, loaded.hour_start_utc
            order by loaded.precedence desc, loaded.line desc
        ) = 1
),

shown as (
    select distinct
        zone,
        month,
        load_area
    from areas
),

owed as (
    select * from shown
    union distinct
    select
        shown.zone,
        shown.month,
        siblings.load_area
    from shown
    inner join {{ ref('zone_load_areas') }} as known
        on shown.zone = known.zone and shown.load_area = known.load_area
    inner join {{ ref('zone_load_areas') }} as siblings on known.zone = siblings.zone
),

expected as (
    select
        zone,
        month,
        count(load_area) as area_count
    from owed
    group by zone, month
)

select
    areas.zone,
    areas.hour_start_utc,
    case
        when count(areas.load_area) < count(*)
            then max(case when areas.load_area is null then areas.mw end)
        when count(areas.mw) = max(expected.area_count) then {{ exact_sum('areas.mw') }}
    end as metered_mw,
    bool_and(areas.is_verified) as is_verified
from areas
inner join expected on areas.zone = expected.zone and areas.month = expected.month
group by areas.zone, areas.hour_start_utc
