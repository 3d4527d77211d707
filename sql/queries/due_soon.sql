-- What is overdue, or due in the next 30 days?
select
    due_date,
    days_left,
    item,
    subject,
    owed_by,
    consequence
from marts.deadlines
where days_left <= 30 and status <> 'lapsed'
order by due_date, item, subject
