-- The test days of certification (Manual 11, 10.2.5) are the 60 most recent with every reading and
-- no curtailment, up to the date asked. The curtailment days among them are listed too, since they
-- do not break the data. A registration with no data keeps one row, with no day.
-- It is tested as it stands on that date; if not in force then, as it next will be, or last was.

with task as (
    select cast(argument as date) as as_of_date from {{ source('run', 'task_certify') }}
),

subjects as (
    select
        spans.registration_id,
        spans.subject_id,
        spans.location_count,
        task.as_of_date
    from {{ ref('int_registration_spans') }} as spans
    cross join task
    left join {{ source('run', 'task_certify_registrations') }} as named on true
    where
        spans.sells_economic_energy
        and (named.argument is null or {{ is_line_of('spans.registration_id', 'named.argument') }})
    qualify row_number() over (
            partition by spans.registration_id
            order by
                case when spans.end_date >= task.as_of_date then spans.start_date end nulls last,
                spans.start_date desc
        ) = 1
),

complete_days as (
    select
        subjects.subject_id,
        location_days.operating_date
    from subjects
    inner join {{ ref('int_baseline_01_locations') }} as members
        on subjects.subject_id = members.subject_id
    inner join {{ ref('int_location_days') }} as location_days
        on members.location_id = location_days.location_id
    where location_days.is_complete and location_days.operating_date <= subjects.as_of_date
    group by subjects.subject_id, location_days.operating_date
    having count(*) = max(subjects.location_count)
),

period as (
    select
        complete_days.subject_id,
        complete_days.operating_date,
        curtailed.subject_id is null as is_test_day
    from complete_days
    cross join {{ ref('baseline_limits') }} as limits
    left join {{ ref('int_baseline_04_curtailment_days') }} as curtailed
        on
            complete_days.subject_id = curtailed.subject_id
            and complete_days.operating_date = curtailed.operating_date
    qualify count(case when curtailed.subject_id is null then 1 end) over (
            partition by complete_days.subject_id
            order by complete_days.operating_date desc
            rows between unbounded preceding and 1 preceding
        ) < limits.test_days
)

select
    subjects.registration_id,
    subjects.subject_id,
    subjects.as_of_date,
    period.operating_date,
    coalesce(period.is_test_day, false) as is_test_day
from subjects
left join period on subjects.subject_id = period.subject_id
