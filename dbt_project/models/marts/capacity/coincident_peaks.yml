models:
  - name: coincident_peaks
    description: >-
      One row for each of a summer's five peak hours.
    data_tests:
      - unique_key:
          name: coincident_peaks_key
          arguments: {columns: [summer, peak_rank]}
      - relationships:
          name: coincident_peaks_in_dim_hours
          arguments: {column_name: hour_start_utc, to: ref('dim_hours'), field: hour_start_utc}
    columns:
      - {name: summer, data_type: int, description: The year of the summer.}
      - {name: peak_rank, data_type: int, description: 1 is the highest.}
      - {name: hour_start_utc, data_type: timestamp, description: "When the hour starts, in UTC."}
      - {name: operating_date, data_type: date, description: "Operating day, in Eastern Prevailing Time."}
      - {name: hour_ending, data_type: int, description: "Hour ending, in Eastern Prevailing Time."}
      - {name: status, data_type: string, description: "`posted`, `computed`, `provisional`, or the rule that puts the summer's posted peaks in doubt."}
      - {name: metered_mw, data_type: double, description: PJM's metered load.}
      - {name: add_back_mw, data_type: double, description: The known add-backs of this workspace's locations.}
      - {name: unrestricted_mw, data_type: double, description: "The RTO's unrestricted load: as posted, or metered load plus add-backs."}
      - {name: is_shipped, data_type: boolean, description: "It is from the posted peaks that come with the product."}
