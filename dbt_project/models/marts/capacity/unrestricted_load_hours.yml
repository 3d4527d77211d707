models:
  - name: unrestricted_load_hours
    description: >-
      One row for each zone, or the RTO, and hour of PJM's metered load.
    data_tests:
      - unique_key:
          name: unrestricted_load_hours_key
          arguments: {columns: [zone, hour_start_utc]}
      - relationships:
          name: unrestricted_load_hours_in_dim_hours
          arguments: {column_name: hour_start_utc, to: ref('dim_hours'), field: hour_start_utc}
    columns:
      - {name: zone, data_type: string, description: "The zone, or `RTO` for the total."}
      - {name: hour_start_utc, data_type: timestamp, description: "When the hour starts, in UTC."}
      - {name: operating_date, data_type: date, description: "Operating day, in Eastern Prevailing Time."}
      - {name: hour_ending, data_type: int, description: "Hour ending, in Eastern Prevailing Time."}
      - {name: status, data_type: string, description: "`ok`, `missing_zone_load`, `some_zones_only`, `missing_add_backs`, or the rule that puts the metered load in doubt."}
      - {name: metered_mw, data_type: double, description: PJM's metered load.}
      - {name: add_back_mw, data_type: double, description: The known add-backs of this workspace's locations.}
      - {name: unrestricted_mw, data_type: double, description: Metered load plus add-backs.}
