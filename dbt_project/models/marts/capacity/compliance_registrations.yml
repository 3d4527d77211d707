models:
  - name: compliance_registrations
    description: >-
      One row for each capacity registration, zone called, and event or test.
    data_tests:
      - unique_key:
          name: compliance_registrations_key
          arguments: {columns: [registration_id, zone, event_id]}
      - relationships:
          name: compliance_registrations_in_dim_registrations
          arguments:
            column_name: registration_id
            to: ref('dim_registrations')
            field: registration_id
    columns:
      - {name: registration_id, data_type: string, description: The registration.}
      - {name: zone, data_type: string, description: The zone or sub-zone called.}
      - {name: event_id, data_type: string, description: The event or test.}
      - {name: provider, data_type: string, description: The curtailment service provider.}
      - {name: kind, data_type: string, description: "`emergency`, `pre_emergency` or `test`."}
      - {name: operating_date, data_type: date, description: The first operating day of the dispatch.}
      - {name: rule_set, data_type: string, description: The rule sets of its locations.}
      - {name: status, data_type: string, description: "`ok`, `not_assessed`, or what a location lacks."}
      - {name: location_count, data_type: int, description: The locations assessed.}
      - {name: committed_kw, data_type: double, description: "The commitment, averaged over the assessed hours, in nominated kW."}
      - {name: delivered_kw, data_type: double, description: "The reduction, averaged over those hours. Null while data is awaited or in doubt; overdue data delivers nothing."}
      - {name: under_delivery_kw, data_type: double, description: "`committed_kw` less `delivered_kw`; negative for an excess. Under Capacity Performance, `site_events.under_delivery_kw` is measured against what was sold instead, as the bill is."}
