-- The manual's station for each zone (Manual 11, 10.4.2), unless the user names another.

with given as (
    {{ current_rows('weather_stations', ['zone']) }}
),

stations as (
    select
        {{ zone_name('zone') }} as zone,
        case when refused_by is null then station end as station,
        1 as priority
    from given
    union all
    select
        zone,
        station,
        2 as priority
    from {{ ref('standard_weather_stations') }}
)

select
    zone,
    station
from stations
qualify row_number() over (partition by zone order by priority asc, station asc nulls first) = 1
