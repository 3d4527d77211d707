- judges: raw.events
  feed: events
  query: |
    select
        event_id as subject, load_id, file, line, coalesce(kind, '(blank)') as kind,
        start_utc, end_utc,
        date_diff('hour', start_utc, end_utc) as hours, lead_minutes, product
    from raw.events
  rules:
    - code: event_kind
      section: Tariff 8.1
      severity: error
      description: An event is an emergency, a pre-emergency, a test or a maximum emergency.
      column: kind
      expect: to_be_in_set
      arguments: {value_set: [emergency, pre_emergency, test, max_emergency]}
      message: kind is {kind}. Use emergency, pre_emergency, test or max_emergency.
    - code: event_times
      section: Input format
      severity: error
      description: An event ends after it starts.
      expect: expect_column_pair_values_a_to_be_greater_than_b
      arguments: {column_A: end_utc, column_B: start_utc}
      required: true
      message: Give a start, and an end that is after it.
    - code: event_length
      section: Input format
      severity: error
      description: A row of an event lasts a week at most.
      column: hours
      expect: to_be_between
      arguments: {max_value: 168}
      message: It lasts {hours} hours. Correct its start or end.
    - code: event_lead_time
      section: Tariff DD-1 A.2
      severity: error
      description: A lead time that is called is 30, 60 or 120 minutes.
      column: lead_minutes
      expect: to_be_in_set
      arguments: {value_set: [30, 60, 120]}
      message: lead_minutes is {lead_minutes}. Use 30, 60 or 120, or leave it blank to call all.
    - code: event_product
      section: Manual 18, 4.3.1
      severity: error
      description: A product that is called is one of PJM's.
      column: product
      expect: to_be_in_set
      arguments: {value_set: [limited, extended_summer, annual, capacity_performance, summer_period]}
      message: >
        product is {product}. Use capacity_performance, summer_period, limited, extended_summer or
        annual, or leave it blank to call all.
