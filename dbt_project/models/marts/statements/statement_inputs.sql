{{ kept_and_new('closed_inputs', 'int_new_statement_inputs', [
    'month', 'version', 'load_id', 'feed', 'file', 'sha256', 'format_options', 'precedence'
]) }}
