-- A request starts its rule's clock. If no record follows in time, the rule is not met from the day
-- after the due date until one does.

with records as (
    select * from {{ ref('stg_attestations') }}
),

timed as (
    {{ with_clock(
        'records', 'case when records.is_met is null then records.rule end', 'records.start_date',
        'due_date'
    ) }}
),

flagged as (
    select
        timed.*,
        as_of.as_of_date,
        timed.due_date < as_of.as_of_date
        and coalesce(timed.next_date > {{ add_days('timed.due_date', 1) }}, true) as is_overdue
    from timed
    cross join {{ source('run', 'as_of') }} as as_of
)

select
    rule,
    subject,
    case when is_overdue then 'overdue' else outcome end as outcome,
    case when is_overdue then false else is_met end as is_met,
    case when is_overdue then {{ add_days('due_date', 1) }} else start_date end as start_date,
    case when is_overdue then {{ add_days('next_date', -1) }} else end_date end as end_date,
    next_date,
    case when start_date <= as_of_date then due_date end as due_date,
    case when next_date <= as_of_date then next_date end as answered_on,
    file,
    line
from flagged
