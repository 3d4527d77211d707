models:
  - name: prd_call_hours
    description: >-
      One row for each PRD location and whole hour of a maximum emergency or test, through 2021/2022.
    data_tests:
      - unique_key:
          name: prd_call_hours_key
          arguments: {columns: [kind, call_id, provider, zone, location_id, hour_start_utc], nullable: [call_id]}
      - foreign_key:
          name: prd_call_hours_in_prd_days
          arguments: {columns: [provider, zone, operating_date], to: ref('prd_days')}
    columns:
      - {name: kind, data_type: string, description: "`event` or `test`."}
      - {name: call_id, data_type: string, description: "The event, or the test's start in UTC."}
      - {name: provider, data_type: string, description: "The provider."}
      - {name: zone, data_type: string, description: "The zone or sub-zone of the commitment."}
      - {name: location_id, data_type: string, description: "The location."}
      - {name: hour_start_utc, data_type: timestamp, description: "Start of the hour, in UTC."}
      - {name: operating_date, data_type: date, description: "The operating day on which the call began."}
      - {name: status, data_type: string, description: "`ok`, `not_counted` as when the price is below its trigger, or what is missing."}
      - {name: load_mw, data_type: double, description: "Its load, if it counts."}
      - {name: mesl_mw, data_type: double, description: "Its maximum emergency service level, if it counts."}
