models:
  - name: nbt_backtest
    description: >-
      One row for each fit window and each month that has both generator offers and PJM's posted
      threshold. It follows the inputs now on file.
    data_tests:
      - unique_key:
          name: nbt_backtest_key
          arguments: {columns: [month, window_low, window_high]}
      - relationships:
          name: nbt_backtest_in_nbt_months
          arguments: {column_name: month, to: ref('nbt_months'), field: month}
    columns:
      - {name: month, data_type: date, description: "The month that the threshold applies to, as its first day."}
      - {name: window_low, data_type: double, description: "The lowest price fitted, in $/MWh."}
      - {name: window_high, data_type: double, description: "The highest price fitted, in $/MWh."}
      - {name: is_chosen, data_type: boolean, description: "It is the window that the settings name."}
      - {name: computed_usd_per_mwh, data_type: double, description: "The window's threshold, to the cent; null if it gives none."}
      - {name: posted_usd_per_mwh, data_type: double, description: "The threshold that PJM posted."}
      - {name: error_usd_per_mwh, data_type: double, description: "Computed less posted."}
      - {name: reason, data_type: string, description: "Why the window gives no threshold."}
      - {name: day_count, data_type: bigint, description: "The days of offers that the month rests on."}
      - {name: month_count, data_type: bigint, description: "The months in which the window gives a threshold."}
      - {name: mean_absolute_error_usd_per_mwh, data_type: double, description: "The window's, over those months."}
      - {name: is_best, data_type: boolean, description: "Of the windows with the most months, it has the least mean absolute error."}
