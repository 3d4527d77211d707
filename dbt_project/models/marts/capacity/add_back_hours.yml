models:
  - name: add_back_hours
    description: >-
      One row for each location and hour whose reduction is added back to load.
    data_tests:
      - unique_key:
          name: add_back_hours_key
          arguments: {columns: [location_id, hour_start_utc]}
      - relationships:
          name: add_back_hours_in_dim_hours
          arguments: {column_name: hour_start_utc, to: ref('dim_hours'), field: hour_start_utc}
    columns:
      - {name: location_id, data_type: string, description: The location.}
      - {name: hour_start_utc, data_type: timestamp, description: "When the hour starts, in UTC."}
      - {name: operating_date, data_type: date, description: "Operating day, in Eastern Prevailing Time."}
      - {name: hour_ending, data_type: int, description: "Hour ending, in Eastern Prevailing Time."}
      - {name: zone, data_type: string, description: The transmission zone.}
      - {name: source, data_type: string, description: "The kind of event, or `economic`, `energy_only` or `prd`."}
      - {name: registration_id, data_type: string, description: The registration.}
      - {name: status, data_type: string, description: "`ok`, or why the add-back is not known."}
      - {name: sample_weight, data_type: double, description: The homes that a sample meter stands for; otherwise 1.}
      - {name: add_back_kw, data_type: double, description: The reduction added back.}
