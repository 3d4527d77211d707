{% set days = patched_by_day('intermediate.int_baseline_day_versions') %}

-- A subject's day is complete when all of its locations have every hour. Only aggregates need
-- grouping, which would be most of the work.

with members as (
    select
        subject_id,
        location_id,
        count(*) over (partition by subject_id) as location_count
    from {{ ref('int_baseline_01_locations') }}
    where subject_id in ({{ baseline_subjects() }})
)

{% set version = version_of(['members.location_id', 'location_days.version']) %}

select
    members.subject_id,
    location_days.operating_date,
    location_days.is_complete,
    {{ version }} as version
from members
inner join {{ on_days(ref('int_location_days'), days) }} as location_days
    on members.location_id = location_days.location_id
where members.location_count = 1
union all
select
    members.subject_id,
    location_days.operating_date,
    count(case when location_days.is_complete then 1 end) = max(members.location_count)
        as is_complete,
    {{ summed(version) }} as version
from members
inner join {{ on_days(ref('int_location_days'), days) }} as location_days
    on members.location_id = location_days.location_id
where members.location_count > 1
group by members.subject_id, location_days.operating_date
