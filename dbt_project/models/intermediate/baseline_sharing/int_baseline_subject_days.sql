{{ by_day() }}

-- A subject's day is complete when all of its locations have every hour. Only aggregates need
-- grouping, which would be most of the work.

with members as (
    select
        subject_id,
        location_id,
        count(*) over (partition by subject_id) as location_count
    from {{ ref('int_baseline_01_locations') }}
    where subject_id in (select asked.subject_id from {{ ref('int_baseline_subjects') }} as asked)
)

select
    members.subject_id,
    location_days.operating_date,
    location_days.is_complete
from members
inner join {{ ref('int_location_days') }} as location_days
    on members.location_id = location_days.location_id
where members.location_count = 1
union all
select
    members.subject_id,
    location_days.operating_date,
    count(case when location_days.is_complete then 1 end) = max(members.location_count)
        as is_complete
from members
inner join {{ ref('int_location_days') }} as location_days
    on members.location_id = location_days.location_id
where members.location_count > 1
group by members.subject_id, location_days.operating_date
