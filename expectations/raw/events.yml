- judges: raw.events
  feed: events
  query: |
    select
        event_id as subject, load_id, file, line, coalesce(kind, '(blank)') as kind,
        coalesce(end_utc > start_utc, false) as has_times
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
      column: has_times
      message: Give a start, and an end that is after it.
