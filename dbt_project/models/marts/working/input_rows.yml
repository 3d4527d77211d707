models:
  - name: input_rows
    description: >-
      One row for each current line of the small feeds that amounts rest on. It leaves out intervals
      that were not assessed, and zone load outside PRD's calls.
    data_tests:
      - unique_key:
          name: input_rows_key
          arguments: {columns: [load_id, line]}
      - foreign_key:
          name: input_rows_in_loads
          arguments: {columns: [load_id], to: ref('loads')}
    columns:
      - {name: feed, data_type: string, description: "The feed."}
      - {name: load_id, data_type: int, description: "The load."}
      - {name: file, data_type: string, description: "The source file, within the inbox."}
      - {name: line, data_type: bigint, description: "Its line."}
      - {name: provider, data_type: string, description: "The provider that it names; for a transfer, the giver."}
      - {name: zone, data_type: string, description: "The zone or sub-zone that it names."}
      - {name: subject, data_type: string, description: "The resource, event, product or EDC that it is about; for a transfer, the taker."}
      - {name: registration_id, data_type: string, description: "The registration that an event lists."}
      - {name: location_id, data_type: string, description: "The location that it names."}
      - {name: delivery_year, data_type: string, description: "The delivery year that it names."}
      - {name: start_date, data_type: date, description: "Its first day, if it names days."}
      - {name: end_date, data_type: date, description: "Its last day."}
      - {name: start_utc, data_type: timestamp, description: "Its start, if it names times, in UTC."}
      - {name: end_utc, data_type: timestamp, description: "Its end, in UTC."}
      - {name: given, data_type: string, description: "Its other values, as text such as `auction bra, ucap_mw 1.5`."}
      - {name: refused_by, data_type: string, description: "The rule that set it aside, if any."}
