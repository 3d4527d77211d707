models:
  - name: nbt_monthly_curves
    description: >-
      One row for each month and cent: the mean of the daily supply curves, from the inputs now on
      file.
    data_tests:
      - unique_key:
          name: nbt_monthly_curves_key
          arguments: {columns: [month, price_usd_per_mwh]}
      - relationships:
          name: nbt_monthly_curves_in_nbt_months
          arguments: {column_name: month, to: ref('nbt_months'), field: month}
    columns:
      - {name: month, data_type: date, description: "The month that the threshold applies to, as its first day."}
      - {name: price_usd_per_mwh, data_type: double, description: "The price, after fuel scaling, in $/MWh."}
      - {name: mw, data_type: double, description: "Mean MW offered at or below that price."}
