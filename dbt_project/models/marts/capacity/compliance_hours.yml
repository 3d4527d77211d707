models:
  - name: compliance_hours
    description: >-
      One row for each event or test, capacity location and clock hour dispatched.
    data_tests:
      - unique_key:
          name: compliance_hours_key
          arguments: {columns: [event_id, registration_id, location_id, hour_start_utc]}
      - foreign_key:
          name: compliance_hours_in_compliance_locations
          arguments:
            columns: [event_id, registration_id, location_id]
            to: ref('compliance_locations')
    columns:
      - {name: event_id, data_type: string, description: The event or test.}
      - {name: registration_id, data_type: string, description: The registration.}
      - {name: location_id, data_type: string, description: The location.}
      - {name: hour_start_utc, data_type: timestamp, description: "When the hour starts, in UTC."}
      - {name: operating_date, data_type: date, description: "Operating day, in Eastern Prevailing Time."}
      - {name: hour_ending, data_type: int, description: "Hour ending, in Eastern Prevailing Time."}
      - {name: delivery_year, data_type: string, description: "1 June to 31 May, such as `2025/2026`."}
      - {name: kind, data_type: string, description: "`emergency`, `pre_emergency` or `test`."}
      - {name: provider, data_type: string, description: The curtailment service provider.}
      - {name: zone, data_type: string, description: The zone or sub-zone called.}
      - {name: dispatched_minutes, data_type: double, description: The minutes of the hour that were called.}
      - {name: assessment, data_type: string, description: "`assessed`, or why the hour is not."}
      - {name: is_on_peak, data_type: boolean, description: It falls in Limited DR's hours.}
      - {name: status, data_type: string, description: "`ok`, or why there is no reduction."}
      - {name: is_held, data_type: boolean, description: An error or a doubt keeps it out of settlement.}
      - {name: peak_kw, data_type: double, description: "The PLC, or what stands in its place in winter."}
      - {name: load_kw, data_type: double, description: "Mean load at the meter, not below zero."}
      - {name: uses_one_minute_data, data_type: boolean, description: The load is that of the dispatched minutes alone.}
      - {name: comparison_method, data_type: string, description: "For GLD, the method, or `submitted`."}
      - {name: comparison_kw, data_type: double, description: "For GLD, the load without the event."}
      - {name: signal_minutes, data_type: double, description: "For DLC, the called minutes with the signal on."}
      - {name: reduction_kw, data_type: double, description: The loss-adjusted reduction.}
      - {name: committed_kw, data_type: double, description: "The commitment, prorated by minutes; null unless assessed."}
      - {name: delivered_kw, data_type: double, description: "The reduction, or 0 where its data is overdue; null unless assessed, and while data is awaited or in doubt."}
