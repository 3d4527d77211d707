models:
  - name: doubted_readings
    description: >-
      One row for each run of days on which a registered location's readings are refused or in a
      doubt that nobody has accepted, and each cause.
    data_tests:
      - unique_key:
          name: doubted_readings_key
          arguments: {columns: [location_id, start_date, end_date, rule, finding_id], nullable: [finding_id]}
      - foreign_key:
          name: doubted_readings_in_registration_locations
          arguments: {columns: [location_id], to: ref('registration_locations')}
    columns:
      - {name: location_id, data_type: string, description: "The location."}
      - {name: start_date, data_type: date, description: "The first day; in 1900 if there is no limit."}
      - {name: end_date, data_type: date, description: "The last day; in 9999 if there is no limit."}
      - {name: rule, data_type: string, description: "As in `holds`."}
      - {name: finding_id, data_type: string, description: "The doubt, if it is one that can be accepted."}
