- judges: raw.generator_fuels
  feed: generator_fuels
  query: select unit_code as subject, load_id, file, line, fuel from raw.generator_fuels
  rules:
    - code: generating_unit_fuel
      section: Manual 11, 10.3.1
      severity: error
      description: A unit's fuel is one that is scaled, or one that is known not to be.
      column: fuel
      expect: to_be_in_set
      arguments: {value_set: [gas, oil, coal, none, nuclear, hydro, wind, solar]}
      message: fuel is {fuel}. Use gas, oil, coal or none. Until then the unit takes default_fuel.

- judges: raw.fuel_prices
  feed: fuel_prices
  query: |
    select
        concat_ws(' ', series, date) as subject, load_id, file, line, series, kind, price,
        if(kind = 'forward', day(date), null) as forward_day
    from raw.fuel_prices
  rules:
    - code: fuel_series
      section: Manual 11, 10.3.1
      severity: error
      description: A fuel price is of a series that the Net Benefits Test uses.
      column: series
      expect: to_be_in_set
      arguments: {value_set: [henry_hub, ny_harbor_no2, coal_prb, coal_napp, coal_capp]}
      message: series is {series}. Use henry_hub, ny_harbor_no2, coal_prb, coal_napp or coal_capp.
    - code: fuel_price_kind
      section: Manual 11, 10.3.1
      severity: error
      description: A fuel price is a spot or a forward price.
      column: kind
      expect: to_be_in_set
      arguments: {value_set: [spot, forward]}
      message: kind is {kind}. Use spot or forward.
    - code: fuel_price
      section: Manual 11, 10.3.1
      severity: error
      description: A fuel price is above zero, and under 999, which marks no value.
      column: price
      expect: to_be_between
      arguments: {min_value: 0, strict_min: true, max_value: 999, strict_max: true}
      message: price is {price}. Leave it blank on a day with no quote.
    - code: fuel_forward_date
      section: Input format
      severity: error
      description: A forward price is dated the first day of its delivery month.
      column: forward_day
      expect: to_be_in_set
      arguments: {value_set: [1]}
      message: A forward's date is the first day of its delivery month, not the day of the quote.
