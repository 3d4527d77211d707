select
    format(
        'Rules: {:,} passed, {:,} failed, {:,} waived, {:,} not checked for want of data.',
        count(*) filter (where status = 'passed'),
        count(*) filter (where status = 'failed'),
        count(*) filter (where status = 'waived'),
        count(*) filter (where status = 'not_checked')
    ) as line
from marts.rules
having count(*) filter (where status <> 'not_checked') > 0
