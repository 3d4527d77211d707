models:
  - name: meter_hours
    description: >-
      One row for each location and hour that has a whole reading on either channel. A missing hour has no row,
      or a null `kwh` if its exports were read.
    data_tests:
      - unique_key:
          name: meter_hours_key
          arguments: {columns: [location_id, hour_start_utc], on_last: operating_date}
      - relationships:
          name: meter_hours_in_loads
          arguments: {column_name: load_id, to: ref('loads'), field: load_id}
    columns:
      - {name: location_id, data_type: string, description: The location.}
      - {name: hour_start_utc, data_type: timestamp, description: "Start of the hour, in UTC."}
      - {name: operating_date, data_type: date, description: "Operating day, in Eastern Prevailing Time."}
      - {name: hour_ending, data_type: int, description: "Hour ending, 1 to 24, in Eastern Prevailing Time."}
      - {name: kwh, data_type: double, description: "Energy used, in kWh, as metered. It may be negative. Null if only exports were read."}
      - {name: exported_kwh, data_type: double, description: "Energy on the export channel, in kWh, where there is one."}
      - {name: is_estimated, data_type: boolean, description: The utility estimated some or all of the hour's load. Null where kwh is.}
      - {name: load_id, data_type: int, description: The latest load that the hour came from. Join loads for its file.}
      - {name: line, data_type: bigint, description: Its line in that load's file.}
