-- Where a location's day begins in a reduction, when that reduction began: economic hours,
-- emergency hours, or one after the other. A baseline's adjustment counts back from there (Manual
-- 11, 10.4.2 and 10.4.5; across midnight, an assumption).

with called as (
    select
        locations.location_id,
        hours.hour_start_utc,
        hours.operating_date,
        hours.hour_ending
    from {{ ref('int_dispatch_hours') }} as hours
    inner join {{ ref('int_dispatch_locations') }} as locations
        on
            hours.resource_id = locations.resource_id
            and hours.operating_date = locations.operating_date
    union all
    select
        location_id,
        hour_start_utc,
        operating_date,
        hour_ending
    from {{ ref('int_emergency_calls') }}
    where unpaid_because is distinct from 'registration_not_in_force'
),

runs as (
    select
        *,
        {{ run_number('hour_start_utc', 'location_id') }} as run_number
    from called
    where location_id in (
            select midnight.location_id from called as midnight
            where midnight.hour_ending = 1
        )
),

started as (
    select
        *,
        min(hour_start_utc) over (partition by location_id, run_number) as reduction_start_utc
    from runs
)

select
    location_id,
    operating_date,
    reduction_start_utc,
    max(hour_start_utc) as last_hour_utc
from started
group by location_id, operating_date, reduction_start_utc
having min(hour_ending) = 1 and reduction_start_utc < min(hour_start_utc)
