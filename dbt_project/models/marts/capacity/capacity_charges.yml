models:
  - name: capacity_charges
    description: >-
      One row for each commitment and event or test up to the as-of date. Under today's products
      a year's tests have one row, named for the first.
    data_tests:
      - unique_key:
          name: capacity_charges_key
          arguments: {columns: [provider, zone, product, event_id, item]}
      - foreign_key:
          name: capacity_charges_in_compliance_events
          arguments: {columns: [provider, event_id], to: ref('compliance_events')}
          config: {where: "rule_set = 'load_management' and shortfall_mw is not null"}
    columns:
      - {name: provider, data_type: string, description: The curtailment service provider.}
      - {name: zone, data_type: string, description: The zone or sub-zone of the commitment.}
      - {name: product, data_type: string, description: The capacity product.}
      - {name: event_id, data_type: string, description: "The event or test; an elected event's id ends in `as test`."}
      - {name: item, data_type: string, description: The kind of charge.}
      - {name: operating_date, data_type: date, description: The first operating day of the dispatch.}
      - {name: delivery_year, data_type: string, description: "1 June to 31 May, such as `2025/2026`."}
      - {name: rule_set, data_type: string, description: "`load_management`, `capacity_performance` or `capacity_performance_elcc`."}
      - {name: status, data_type: string, description: "`estimated`, or why there is no amount."}
      - {name: compliance_status, data_type: string, description: "`ok`, or the missing data that the shortfall rests on."}
      - {name: shortfall_mw, data_type: double, description: "The shortfall that is billed: its share of the provider's net, in nominated MW; the mean of the intervals, where assessed by them."}
      - {name: shortfall_ucap_mw, data_type: double, description: "The same in UCAP; null where assessed by interval."}
      - {name: shortfall_mwh, data_type: double, description: The shortfall times the hours assessed.}
      - {name: rate_usd_per_mw_day, data_type: double, description: The daily rate of an event or test charge.}
      - {name: uncapped_usd, data_type: "decimal(18, 2)", description: "The charge before any limit, in dollars."}
      - {name: limit_usd, data_type: "decimal(18, 2)", description: "The year's revenue or stop-loss, in dollars."}
      - {name: charge_usd, data_type: "decimal(18, 2)", description: "The charge, in dollars: positive here, and negative in `amounts`. A daily rate is charged for the whole year."}
      - {name: day_count, data_type: int, description: "The days for which a daily rate is charged."}
      - {name: weighted_usd_per_mw_day, data_type: double, description: "The weighted clearing price that a daily rate is made from."}
      - {name: ucap_factor, data_type: double, description: "The ratio of UCAP to nominated MW; null where assessed by interval."}
      - {name: on_peak_event_count, data_type: int, description: "For an older product's event in Limited DR's hours, how many such events the year has."}
      - {name: earlier_usd, data_type: "decimal(18, 2)", description: "For an older product's event, what the year's earlier events came to before the limit."}
      - {name: provisional_usd, data_type: "decimal(18, 2)", description: "The charge if its doubts were accepted; null while data is awaited."}
      - {name: if_assessed_usd, data_type: "decimal(18, 2)", description: "A non-performance charge if every interval in doubt was assessed."}
      - {name: position_mw, data_type: double, description: "For a test under today's products, expected less delivered, before netting."}
      - {name: net_position_mw, data_type: double, description: "The same, over all the provider's commitments in the whole zone."}
