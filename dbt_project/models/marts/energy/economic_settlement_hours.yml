models:
  - name: economic_settlement_hours
    description: >-
      One row for each resource and hour of economic dispatch.
    data_tests:
      - unique_key:
          name: economic_settlement_hours_key
          arguments: {columns: [resource_id, hour_start_utc]}
      - foreign_key:
          name: economic_settlement_hours_in_economic_settlement_days
          arguments: {columns: [resource_id, operating_date], to: ref('economic_settlement_days')}
    columns:
      - {name: resource_id, data_type: string, description: The registration or dispatch group that was dispatched.}
      - {name: hour_start_utc, data_type: timestamp, description: "Start of the hour, in UTC."}
      - {name: operating_date, data_type: date, description: "Operating day, in Eastern Prevailing Time."}
      - {name: hour_ending, data_type: int, description: "Hour ending, 1 to 24, in Eastern Prevailing Time."}
      - {name: provider, data_type: string, description: The curtailment service provider.}
      - {name: program, data_type: string, description: The registration's program.}
      - {name: zone, data_type: string, description: The transmission zone.}
      - {name: pnode_id, data_type: string, description: The pricing node.}
      - {name: market, data_type: string, description: "`da` for day-ahead or `rt` for real time."}
      - {name: status, data_type: string, description: "The settlement's state, as in settlement_claims, or why it has no amounts."}
      - {name: dispatched_mw, data_type: double, description: "Cleared or dispatched, in MW."}
      - {name: emergency_share, data_type: double, description: "The part of the capability that an emergency called in this hour, 0 to 1."}
      - {name: obligation_mw, data_type: double, description: "The dispatch less that part, in MW."}
      - {name: delivered_mwh, data_type: double, description: "The reduction that is settled here, adjusted for losses, in MWh."}
      - {name: da_lmp_usd_per_mwh, data_type: double, description: "Day-ahead price, in $/MWh."}
      - {name: rt_lmp_usd_per_mwh, data_type: double, description: "Real-time price, in $/MWh."}
      - {name: nbt_usd_per_mwh, data_type: double, description: "Net Benefits threshold, in $/MWh."}
      - {name: nbt_source, data_type: string, description: "`posted` by PJM, or how it was computed."}
      - {name: da_credit_usd, data_type: "decimal(18, 2)", description: "Credit for MWh cleared day-ahead, in dollars."}
      - {name: balance_usd, data_type: "decimal(18, 2)", description: "Excess or shortfall of a day-ahead hour at the real-time price, in dollars."}
      - {name: rt_energy_usd, data_type: "decimal(18, 2)", description: "Credit or debit of a real-time hour, in dollars, before the day is netted."}
      - {name: is_in_band, data_type: boolean, description: Delivery is within 20% of the obligation.}
      - {name: deviation_mwh, data_type: double, description: "The difference from the obligation in hours out of band, in MWh."}
      - {name: segment_start_utc, data_type: timestamp, description: "Start of the run of contiguous hours that it belongs to, in UTC."}
      - {name: offer_usd_per_mwh, data_type: double, description: "The offer's price at the MW dispatched, in $/MWh."}
      - {name: offer_value_usd, data_type: double, description: "The area under the offer's steps (`offer_steps`), up to the lesser of obligation and delivery, in dollars. Null unless the hour qualifies for make-whole."}
      - {name: hour_make_whole_usd, data_type: "decimal(18, 2)", description: "Offer value less earnings, in dollars, before the segment is netted. Null unless the hour qualifies."}
      - {name: file, data_type: string, description: "The source file, within the inbox."}
      - {name: line, data_type: bigint, description: Its line in that file.}
