models:
  - name: peak_load_contributions
    description: >-
      One row for each location and delivery year that follows a summer with peaks.
    data_tests:
      - unique_key:
          name: peak_load_contributions_key
          arguments: {columns: [location_id, delivery_year]}
      - relationships:
          name: peak_load_contributions_in_dim_locations
          arguments: {column_name: location_id, to: ref('dim_locations'), field: location_id}
    columns:
      - {name: location_id, data_type: string, description: The location.}
      - {name: delivery_year, data_type: string, description: "1 June to 31 May, such as `2025/2026`."}
      - {name: summer, data_type: int, description: The year of the summer.}
      - {name: zone, data_type: string, description: The transmission zone.}
      - {name: status, data_type: string, description: "`ok`, `provisional`, what it lacks, or the rule that holds it."}
      - {name: scaling_factor, data_type: double, description: The zone's PLC scaling factor.}
      - {name: plc_kw, data_type: double, description: The peak load contribution.}
      - {name: plc_without_add_backs_kw, data_type: double, description: The same from metered load alone.}
