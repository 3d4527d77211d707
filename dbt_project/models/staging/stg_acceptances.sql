-- A row with a finding's id covers that finding alone, whatever rule and subject stand beside it.

select
    lower(finding_id) as finding_id,
    rule,
    subject,
    finding_id is null as is_standing,
    accepted_on,
    accepted_by,
    note,
    load_id,
    file,
    line
from ({{ current_rows('acceptances', ['finding_id', 'rule', 'subject']) }}) as given
where refused_by is null
