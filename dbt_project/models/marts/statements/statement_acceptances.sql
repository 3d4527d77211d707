{{ kept_and_new('closed_acceptances', 'int_new_statement_acceptances', [
    'month', 'version', 'finding_id', 'rule', 'subject', 'start_date', 'end_date', 'accepted_on',
    'accepted_by', 'note', 'file', 'line',
]) }}
