select
    format(
        'Deadlines: {:,} open. The next is {} for {}, due {}.',
        count(*) over (), replace(item, '_', ' '), subject, due_date
    ) as line
from marts.deadlines
where status = 'open'
order by due_date, item, subject
limit 1
