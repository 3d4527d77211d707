models:
  - name: emergency_days_read
    description: >-
      One row for each emergency settlement, and each location and day whose readings it rests on.
    data_tests:
      - unique_key:
          name: emergency_days_read_key
          arguments: {columns: [registration_id, operating_date, location_id, read_date]}
      - foreign_key:
          name: emergency_days_read_in_settlement_claims
          arguments: {columns: [registration_id, operating_date], to: ref('settlement_claims')}
    columns:
      - {name: registration_id, data_type: string, description: "The emergency registration."}
      - {name: operating_date, data_type: date, description: "The day on which the event began."}
      - {name: location_id, data_type: string, description: "A location that its baseline measures."}
      - {name: read_date, data_type: date, description: "A day of the event, or one that the baseline reads."}
      - {name: status, data_type: string, description: "`ok`, or why the reduction cannot be measured."}
