{{ kept_and_new('customer_events', 'int_new_customer_events', [
    'month', 'customer', 'version', 'operating_date', 'location_id', 'registration_id', 'kind',
    'event_id', 'status', 'target_load_kw', 'expected_kw', 'delivered_kw', 'delivered_mwh',
]) }}
