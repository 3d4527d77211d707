-- A record stands until its own end, or until the next on the same rule and subject. One that was
-- refused vouches for nothing. A request settles nothing, so its `is_met` is null.

with attestations as (
    {{ current_rows('attestations', ['rule', 'subject', 'date']) }}
),

followed as (
    select
        *,
        case when end_date >= date then end_date end as stated_end_date,
        lead(date) over (partition by rule, subject order by date) as next_date
    from attestations
)

select
    rule,
    subject,
    outcome,
    case
        when refused_by is not null then false
        when outcome <> 'requested' then outcome in ('met', 'approved')
    end as is_met,
    date as start_date,
    least(stated_end_date, {{ add_days('next_date', -1) }}) as end_date,
    next_date,
    refused_by,
    file,
    line
from followed
