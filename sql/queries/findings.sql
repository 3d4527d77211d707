-- What is wrong or needs a look, errors first?
select
    severity,
    rule,
    file,
    line,
    subject,
    message
from marts.findings
order by severity, rule, file, line, subject
