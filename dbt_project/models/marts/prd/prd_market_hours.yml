models:
  - name: prd_market_hours
    description: >-
      One row for each PRD provider, pricing node and hour that has a curve and a real-time price.
    data_tests:
      - unique_key:
          name: prd_market_hours_key
          arguments: {columns: [provider, pnode_id, hour_start_utc]}
      - foreign_key:
          name: prd_market_hours_in_lmp_hours
          arguments: {columns: [pnode_id, hour_start_utc], to: ref('lmp_hours')}
    columns:
      - {name: provider, data_type: string, description: "The PRD provider."}
      - {name: pnode_id, data_type: string, description: "The pricing node."}
      - {name: hour_start_utc, data_type: timestamp, description: "Start of the hour, in UTC."}
      - {name: operating_date, data_type: date, description: "Operating day, in Eastern Prevailing Time."}
      - {name: hour_ending, data_type: int, description: "Hour ending, 1 to 24, in Eastern Prevailing Time."}
      - {name: curve, data_type: string, description: "Which curve applies: `update`, `default` or `registered`."}
      - {name: status, data_type: string, description: "`ok`, or the rule that refused the curve."}
      - {name: is_real_time_only, data_type: boolean, description: "True for a curve tagged CSP-PRD, which the day-ahead market leaves out."}
      - {name: rt_lmp_usd_per_mwh, data_type: double, description: "The real-time LMP."}
      - {name: base_mw, data_type: double, description: "Consumption at the lowest price."}
      - {name: expected_mw, data_type: double, description: "Consumption at the real-time LMP."}
