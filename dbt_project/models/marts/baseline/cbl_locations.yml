models:
  - name: cbl_locations
    description: >
      One row for each run of days of a registration and each location whose load its baseline sums.
    columns:
      - {name: registration_id, data_type: string, description: "The registration."}
      - {name: start_date, data_type: date, description: "First day on which the registration stands thus."}
      - {name: end_date, data_type: date, description: "Last such day."}
      - {name: location_id, data_type: string, description: "The location."}
      - {name: load_scale, data_type: double, description: "What its readings are multiplied by: 1, or for a sample, participants for each meter."}
      - {name: station, data_type: string, description: "The weather station of the registration's zone."}
