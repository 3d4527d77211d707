models:
  - name: economic_settlement_days
    description: >
      One row for each resource and day of economic dispatch.
    data_tests:
      - unique_key:
          name: economic_settlement_days_key
          arguments: {columns: [resource_id, operating_date]}
    columns:
      - {name: resource_id, data_type: string, description: The registration or dispatch group that was dispatched.}
      - {name: operating_date, data_type: date, description: "Operating day, in Eastern Prevailing Time."}
      - {name: provider, data_type: string, description: The curtailment service provider.}
      - {name: zone, data_type: string, description: The transmission zone.}
      - {name: status, data_type: string, description: "`estimated`, or why the day has no amounts."}
      - {name: da_credit_usd, data_type: "decimal(18, 2)", description: "Day-ahead credit, in dollars."}
      - {name: rt_credit_usd, data_type: "decimal(18, 2)", description: "Real-time credit with the balances of day-ahead hours, in dollars."}
