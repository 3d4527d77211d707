models:
  - name: prd_deviation_hours
    description: >-
      One row for each LSE, zone and hour of `prd_lse_demand`.
    data_tests:
      - unique_key:
          name: prd_deviation_hours_key
          arguments: {columns: [lse, zone, hour_start_utc]}
      - foreign_key:
          name: prd_deviation_hours_in_dim_hours
          arguments: {columns: [operating_date, hour_ending], to: ref('dim_hours')}
    columns:
      - {name: lse, data_type: string, description: "The load serving entity."}
      - {name: zone, data_type: string, description: "The zone."}
      - {name: hour_start_utc, data_type: timestamp, description: "Start of the hour, in UTC."}
      - {name: operating_date, data_type: date, description: "Operating day, in Eastern Prevailing Time."}
      - {name: hour_ending, data_type: int, description: "Hour ending, 1 to 24, in Eastern Prevailing Time."}
      - {name: status, data_type: string, description: "`ok`, `no_prd`, `missing_price`, or the rule that refused the row."}
      - {name: spread_usd_per_mwh, data_type: double, description: "Real-time less day-ahead LMP at its PRD nodes."}
      - {name: relief_mwh, data_type: double, description: "Demand on which it accrues no balancing operating reserve deviation."}
