models:
  - name: nbt_daily_curves
    description: >-
      One row for each month, day of its reference month and whole dollar: the day's supply curve,
      from the inputs now on file.
    data_tests:
      - unique_key:
          name: nbt_daily_curves_key
          arguments: {columns: [month, reference_date, price_usd_per_mwh]}
      - relationships:
          name: nbt_daily_curves_in_nbt_months
          arguments: {column_name: month, to: ref('nbt_months'), field: month}
    columns:
      - {name: month, data_type: date, description: "The month that the threshold applies to, as its first day."}
      - {name: reference_date, data_type: date, description: "The operating day of the offers, a year earlier."}
      - {name: price_usd_per_mwh, data_type: double, description: "The price, after fuel scaling, in $/MWh."}
      - {name: mw, data_type: double, description: "Mean MW offered at or below that price."}
