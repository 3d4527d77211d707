- judges: raw.dispatch
  feed: dispatch
  by_day: utc_day
  query: |
    select
        resource_id as subject, load_id, file, line, market, mw, hour_start_utc::date as utc_day,
        hour_start_utc, date_trunc('hour', hour_start_utc) as clock_hour_utc
    from raw.dispatch
  rules:
    - code: dispatch_market
      section: Manual 11, 10.3
      severity: error
      description: A dispatch is in the day-ahead or the real-time market.
      column: market
      expect: to_be_in_set
      arguments: {value_set: [da, rt]}
      message: market is {market}. Use da or rt.
    - code: dispatch_mw
      section: Manual 11, 10.3
      severity: error
      description: A dispatch is of 0 MW or more, and under 9,999, which marks no value.
      column: mw
      expect: to_be_between
      arguments: {min_value: 0, max_value: 9999, strict_max: true}
      required: true
      message: mw is {mw}. Give the MW cleared or dispatched, or 0 to cancel the hour.
    - code: dispatch_hour
      section: Manual 11, 10.3
      severity: error
      description: A dispatch starts on the hour.
      expect: expect_column_pair_values_to_be_equal
      arguments: {column_A: hour_start_utc, column_B: clock_hour_utc}
      message: hour_start is not on the hour. Retract the file, and give each hour its own row.

- judges: raw.lmp
  feed: lmp
  by_day: utc_day
  query: |
    select
        pnode_id as subject, load_id, file, line, market, lmp_usd_per_mwh,
        abs(lmp_usd_per_mwh) as size, impossible_usd_per_mwh, interval_start_utc::date as utc_day
    from raw.lmp, seeds.energy_terms
  rules:
    - code: lmp_market
      section: Input format
      severity: error
      description: A price is of the day-ahead or the real-time market.
      column: market
      expect: to_be_in_set
      arguments: {value_set: [da, rt]}
      message: market is {market}. Use da or rt.
    - code: lmp_impossible
      section: Input format; the limit is an assumption
      severity: error
      description: A price is within $9,999/MWh of zero.
      expect: expect_column_pair_values_a_to_be_greater_than_b
      arguments: {column_A: impossible_usd_per_mwh, column_B: size}
      message: The price is {lmp_usd_per_mwh}, which looks like a mark for no value. Send the real one.

- judges: raw.nbt_prices
  feed: nbt_prices
  query: |
    select
        strftime(month, '%Y-%m') as subject, load_id, file, line, price
    from raw.nbt_prices
  rules:
    - code: nbt_price
      section: Manual 11, 10.3.1
      severity: error
      description: A posted threshold is $0/MWh or more.
      column: price
      expect: to_be_between
      arguments: {min_value: 0}
      required: true
      message: price is {price}. Give the threshold that PJM posted, in $/MWh.
