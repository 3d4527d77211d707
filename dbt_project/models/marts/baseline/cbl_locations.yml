models:
  - name: cbl_locations
    description: >-
      One row for each run of days of a registration and each location whose load its baseline sums.
    data_tests:
      - unique_key:
          name: cbl_locations_key
          arguments: {columns: [registration_id, start_date, location_id]}
      - relationships:
          name: cbl_locations_in_dim_registrations
          arguments:
            column_name: registration_id
            to: ref('dim_registrations')
            field: registration_id
    columns:
      - {name: registration_id, data_type: string, description: "The registration."}
      - {name: start_date, data_type: date, description: "First day on which the registration stands thus."}
      - {name: end_date, data_type: date, description: "Last such day."}
      - {name: location_id, data_type: string, description: "The location."}
      - {name: load_scale, data_type: double, description: "What its readings are multiplied by: 1, or for a sample, participants for each meter."}
      - {name: station, data_type: string, description: "The weather station of the registration's zone."}
