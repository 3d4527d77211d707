-- What is wrong or needs a look: errors, then doubts that nobody has accepted, then warnings?
select
    severity,
    rule,
    file,
    line,
    subject,
    message
from marts.findings
where not is_accepted
order by severity <> 'error', severity, rule, file, line, subject
