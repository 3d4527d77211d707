-- Every area's clocks, as they stood on the as-of date. One that is listed twice is done only
-- when both are. A retest need not be asked for, so that right lapses and is never overdue.

{% set areas = [
    ref('int_baseline_deadlines'),
    ref('int_capacity_deadlines'),
    ref('int_prd_deadlines'),
    ref('int_registration_deadlines'),
] %}

{% set columns = [
    'item', 'subject', 'provider', 'owed_by', 'due_date', 'completed_on', 'section', 'consequence',
] | join(', ') %}

with listed as (
    select {{ columns }}, at_stake_usd from {{ ref('int_performance_deadlines') }}
    {% for area in areas %}
    union all
    select {{ columns }}, null as at_stake_usd from {{ area }}
    {% endfor %}
),

clocks as (
    select * from listed
    where due_date is not null
    qualify row_number() over (
            partition by item, subject, due_date
            order by completed_on desc nulls first, provider asc nulls last
        ) = 1
    union all
    -- These are many, and each is listed once.
    select {{ columns }}, null as at_stake_usd from {{ ref('int_energy_deadlines') }}
),

known as (
    select
        clocks.*,
        case when clocks.completed_on <= run.as_of_date then clocks.completed_on end as done_on,
        {{ days_between('run.as_of_date', 'clocks.due_date') }} as days_left
    from clocks
    cross join {{ source('run', 'as_of') }} as run
)

select
    item,
    subject,
    due_date,
    provider,
    owed_by,
    case
        when done_on <= due_date then 'met'
        when done_on is not null then 'late'
        when days_left >= 0 then 'open'
        when item like '%retest_request' then 'lapsed'
        else 'overdue'
    end as status,
    done_on as completed_on,
    case when done_on is null then days_left end as days_left,
    section,
    consequence,
    cast(at_stake_usd as decimal(18, 2)) as at_stake_usd
from known
