with refused as (
    {{ kept_and_new('closed_refusals', 'int_new_statement_refusals', [
        'month', 'version', 'feed', 'file', 'cause', 'message', 'start_date', 'end_date'
    ]) }}
)

select
    month,
    version,
    feed,
    file,
    cause as rule,
    message,
    min(start_date) as first_date,
    max(end_date) as last_date
from refused
group by month, version, feed, file, cause, message
