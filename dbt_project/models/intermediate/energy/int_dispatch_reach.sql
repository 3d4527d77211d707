-- At most how many midnights an unbroken dispatch runs through: one, and one more for each day on
-- which its resource is dispatched throughout.

with days as (
    select
        resource_id,
        count(*) >= 23 as is_whole_day
    from {{ ref('int_dispatch_hours') }}
    group by resource_id, operating_date
    having min(hour_ending) = 1
),

resources as (
    select 1 + count(case when is_whole_day then 1 end) as midnights
    from days
    group by resource_id
)

select
    cast(coalesce(max(midnights), 0) as int) as days_before,
    cast(coalesce(max(midnights), 0) as int) as days_after
from resources
