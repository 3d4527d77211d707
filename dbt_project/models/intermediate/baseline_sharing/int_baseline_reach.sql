-- How many days before and after its `work_date` any request can read: back to its window's first
-- day, and across midnight for the hours that it counts. The shortest day has 23 hours.

with terms as (
    select
        *,
        operating_date as work_date
    from {{ ref('int_baseline_03_terms') }}
    union all
    select * from {{ ref('int_certification_terms') }}
),

reaches as (
    select
        {{ days_between('coalesce(window_start_date, operating_date)', 'work_date') }} as days_back,
        lead_hours + coalesce(adjustment_start_hours, 0)
        + coalesce(hours_before + hours_skipped, 0) + 1 as hours_back,
        trail_hours + coalesce(hours_after + hours_skipped, 0) as hours_on
    from terms
)

select
    cast(coalesce(max(days_back + ceil(hours_back / 23)), 0) as int) as days_before,
    cast(coalesce(max(ceil(hours_on / 23)), 0) as int) as days_after
from reaches
