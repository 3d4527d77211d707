-- Where a location's day begins in a reduction, when that reduction began and its last hour on the
-- day; where the day ends in one, the hour that it `runs_until`. A reduction is economic hours,
-- emergency hours, or one after the other. A baseline counts its hours from those ends (Manual 11,
-- 10.4.2 and 10.4.5; across midnight, an assumption).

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

ends as (
    select
        *,
        min(hour_start_utc) over by_run as run_first_utc,
        max(hour_start_utc) over by_run as run_last_utc,
        min(operating_date) over by_run < operating_date as began_earlier,
        max(operating_date) over by_run > operating_date as ends_later
    from runs
    window by_run as (partition by location_id, run_number)
)

select
    location_id,
    operating_date,
    min(case when began_earlier then run_first_utc end) as reduction_start_utc,
    max(case when began_earlier then hour_start_utc end) as last_hour_utc,
    max(case when ends_later then run_last_utc end) as runs_until_utc
from ends
where began_earlier or ends_later
group by location_id, operating_date
