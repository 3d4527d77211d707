models:
  - name: economic_charge_hours
    description: >-
      One row for each market participant and hour of economic dispatch. An hour's rows add up to its credits.
    data_tests:
      - unique_key:
          name: economic_charge_hours_key
          arguments: {columns: [participant, hour_start_utc]}
      - foreign_key:
          name: economic_charge_hours_in_economic_settlement_hours
          arguments: {columns: [hour_start_utc], to: ref('economic_settlement_hours')}
    columns:
      - {name: participant, data_type: string, description: "The market participant, or `unallocated`."}
      - {name: hour_start_utc, data_type: timestamp, description: "Start of the hour, in UTC."}
      - {name: operating_date, data_type: date, description: "Operating day, in Eastern Prevailing Time."}
      - {name: hour_ending, data_type: int, description: "Hour ending, 1 to 24, in Eastern Prevailing Time."}
      - {name: status, data_type: string, description: "`allocated`, or why the hour's cost is not."}
      - {name: basis_mwh, data_type: double, description: "Its exports, and its load in zones at or above the threshold, in MWh."}
      - {name: charge_usd, data_type: "decimal(18, 2)", description: "Its share of the hour's credits, in dollars. Positive is owed."}
      - {name: held_count, data_type: int, description: "How many of the hour's settlements have a held amount, which the cost leaves out."}
