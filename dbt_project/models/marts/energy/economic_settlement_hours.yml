models:
  - name: economic_settlement_hours
    description: >
      One row for each resource and hour of economic dispatch.
    data_tests:
      - unique_key:
          name: economic_settlement_hours_key
          arguments: {columns: [resource_id, hour_start_utc]}
    columns:
      - {name: resource_id, data_type: string, description: The registration or dispatch group that was dispatched.}
      - {name: hour_start_utc, data_type: timestamp, description: "Start of the hour, in UTC."}
      - {name: operating_date, data_type: date, description: "Operating day, in Eastern Prevailing Time."}
      - {name: hour_ending, data_type: int, description: "Hour ending, 1 to 24, in Eastern Prevailing Time."}
      - {name: provider, data_type: string, description: The curtailment service provider.}
      - {name: zone, data_type: string, description: The transmission zone.}
      - {name: pnode_id, data_type: string, description: The pricing node.}
      - {name: market, data_type: string, description: "`da` for day-ahead or `rt` for real time."}
      - {name: status, data_type: string, description: "`estimated`, or why the day has no amounts."}
      - {name: dispatched_mw, data_type: double, description: "Cleared or dispatched, in MW."}
      - {name: delivered_mwh, data_type: double, description: "Reduction raised for losses, in MWh."}
      - {name: da_lmp_usd_per_mwh, data_type: double, description: "Day-ahead price, in $/MWh."}
      - {name: rt_lmp_usd_per_mwh, data_type: double, description: "Real-time price, in $/MWh."}
      - {name: nbt_usd_per_mwh, data_type: double, description: "Net Benefits threshold, in $/MWh."}
      - {name: nbt_source, data_type: string, description: "`posted` by PJM, or how it was computed."}
      - {name: da_credit_usd, data_type: "decimal(18, 2)", description: "Credit for cleared MWh, in dollars."}
      - {name: balance_usd, data_type: "decimal(18, 2)", description: "Excess or shortfall of a day-ahead hour at the real-time price, in dollars."}
      - {name: rt_energy_usd, data_type: "decimal(18, 2)", description: "Credit or debit of a real-time hour, in dollars, before the day is netted."}
      - {name: file, data_type: string, description: "The source file, within the inbox."}
      - {name: line, data_type: bigint, description: Its line in that file.}
