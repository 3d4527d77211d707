{{ kept_and_new('customer_acceptances', 'int_new_customer_acceptances', [
    'month', 'customer', 'version', 'location_id', 'finding_id', 'rule', 'start_date', 'end_date',
    'accepted_on',
]) }}
