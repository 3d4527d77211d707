models:
  - name: weather_hours
    description: >-
      One row for each weather station and hour that has a temperature. A missing hour has no row.
    data_tests:
      - unique_key:
          name: weather_hours_key
          arguments: {columns: [station, hour_start_utc]}
      - relationships:
          name: weather_hours_in_dim_hours
          arguments: {column_name: hour_start_utc, to: ref('dim_hours'), field: hour_start_utc}
    columns:
      - {name: station, data_type: string, description: The station.}
      - {name: hour_start_utc, data_type: timestamp, description: "Start of the hour, in UTC."}
      - {name: operating_date, data_type: date, description: "Operating day, in Eastern Prevailing Time."}
      - {name: hour_ending, data_type: int, description: "Hour ending, 1 to 24, in Eastern Prevailing Time."}
      - {name: temperature_f, data_type: double, description: "Mean of the observations within the hour, in degrees F."}
