models:
  - name: compliance_events
    description: >-
      One row for each provider, zone or sub-zone called, and event or test.
    data_tests:
      - unique_key:
          name: compliance_events_key
          arguments: {columns: [provider, zone, event_id]}
      - foreign_key:
          name: compliance_events_in_compliance_registrations
          arguments: {columns: [zone, event_id], to: ref('compliance_registrations')}
    columns:
      - {name: provider, data_type: string, description: The curtailment service provider.}
      - {name: zone, data_type: string, description: The zone or sub-zone called.}
      - {name: event_id, data_type: string, description: The event or test.}
      - {name: kind, data_type: string, description: "`emergency`, `pre_emergency` or `test`."}
      - {name: operating_date, data_type: date, description: The first operating day of the dispatch.}
      - {name: rule_set, data_type: string, description: The rule sets of its locations.}
      - {name: status, data_type: string, description: "`ok`, `not_assessed`, or what a location lacks."}
      - {name: location_count, data_type: int, description: The locations assessed.}
      - {name: committed_kw, data_type: double, description: "Its locations' own commitments, by default their nominated values, averaged over the assessed hours, in kW. Under Capacity Performance the bill expects only what was sold: `site_events.expected_kw`."}
      - {name: delivered_kw, data_type: double, description: "The reduction, averaged over those hours. Null while data is awaited or in doubt; overdue data delivers nothing."}
      - {name: shortfall_kw, data_type: double, description: "`committed_kw` less `delivered_kw`, not below zero. Under Capacity Performance this is not the shortfall that is billed, which is `capacity_charges.shortfall_mw`."}
