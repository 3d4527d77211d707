models:
  - name: compliance_locations
    description: >-
      One row for each event or test and capacity location dispatched.
    data_tests:
      - unique_key:
          name: compliance_locations_key
          arguments: {columns: [event_id, registration_id, location_id]}
      - foreign_key:
          name: compliance_locations_in_compliance_events
          arguments: {columns: [provider, zone, event_id], to: ref('compliance_events')}
    columns:
      - {name: event_id, data_type: string, description: The event or test.}
      - {name: registration_id, data_type: string, description: The registration.}
      - {name: location_id, data_type: string, description: The location.}
      - {name: provider, data_type: string, description: The curtailment service provider.}
      - {name: zone, data_type: string, description: The zone or sub-zone called.}
      - {name: commitment_zone, data_type: string, description: The zone or sub-zone of the commitment that it backs.}
      - {name: kind, data_type: string, description: "`emergency`, `pre_emergency` or `test`."}
      - {name: operating_date, data_type: date, description: The first operating day of the dispatch.}
      - {name: start_utc, data_type: timestamp, description: "When its first dispatched hour starts, in UTC."}
      - {name: delivery_year, data_type: string, description: "1 June to 31 May, such as `2025/2026`."}
      - {name: product, data_type: string, description: The capacity product.}
      - {name: rule_set, data_type: string, description: "`load_management`, `capacity_performance` or `capacity_performance_elcc`."}
      - {name: status, data_type: string, description: "`ok`, `not_assessed`, or what it lacks."}
      - {name: is_held, data_type: boolean, description: An error or a doubt keeps it out of settlement.}
      - {name: hour_count, data_type: int, description: The hours assessed.}
      - {name: is_on_peak, data_type: boolean, description: An assessed hour falls in Limited DR's hours.}
      - {name: committed_kw, data_type: double, description: "Its own commitment, by default its nominated value, averaged over the assessed hours, in kW."}
      - {name: delivered_kw, data_type: double, description: "The reduction, averaged over those hours. Null while data is awaited or in doubt; overdue data delivers nothing."}
      - {name: under_delivery_kw, data_type: double, description: "`committed_kw` less `delivered_kw`; negative for an excess. Under Capacity Performance, `site_events.under_delivery_kw` is measured against what was sold instead, as the bill is."}
