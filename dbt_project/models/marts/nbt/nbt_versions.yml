models:
  - name: nbt_versions
    description: >-
      One row for each published version of a month's Net Benefits threshold. Rows are never
      changed.
    data_tests:
      - unique_key:
          name: nbt_versions_key
          arguments: {columns: [month, version]}
      - relationships:
          name: nbt_versions_in_nbt_months
          arguments: {column_name: month, to: ref('nbt_months'), field: month}
    columns:
      - {name: month, data_type: date, description: "The month that the threshold applies to, as its first day."}
      - {name: version, data_type: int, description: "From 1; the highest is in force."}
      - {name: published_on, data_type: date, description: "The as-of date of the run that published it."}
      - {name: status, data_type: string, description: "`final`, or `provisional` if the reference month lacked days."}
      - {name: computed_usd_per_mwh, data_type: double, description: "The threshold, to the cent."}
      - {name: threshold_mw, data_type: double, description: "The MW at which the fitted curve's elasticity is one."}
      - {name: k, data_type: double, description: "k in P = exp(k MW - m) + d."}
      - {name: m, data_type: double, description: "m in that equation."}
      - {name: d, data_type: double, description: "d in that equation."}
      - {name: r_squared, data_type: double, description: "The share of the points' variance that the equation explains."}
      - {name: rmse_usd_per_mwh, data_type: double, description: "The root mean square of its residuals."}
      - {name: window_low, data_type: double, description: "The lowest price fitted, in $/MWh."}
      - {name: window_high, data_type: double, description: "The highest price fitted, in $/MWh."}
      - {name: reference_month, data_type: date, description: "The month of the offers and spot prices."}
      - {name: days_in_month, data_type: int, description: "Days in the reference month."}
      - {name: day_count, data_type: bigint, description: "Those with usable offers."}
      - {name: hour_count, data_type: bigint, description: "Hours with usable offers."}
      - {name: unit_count, data_type: bigint, description: "Units whose offers were used."}
      - {name: new_zone_unit_count, data_type: bigint, description: "Those of new zones, taken from their latest 30 days."}
      - {name: offer_count, data_type: bigint, description: "Hourly offers used from the reference month."}
      - {name: cost_based_count, data_type: bigint, description: "Those that are cost-based."}
      - {name: set_aside_count, data_type: bigint, description: "Hourly offers set aside, as when their MW or prices fall."}
      - {name: offered_mw, data_type: double, description: "Mean MW offered at any price."}
      - {name: assumed_fuel_share, data_type: double, description: "The share of those MW that took the default fuel, 0 to 1."}
      - {name: default_fuel, data_type: string, description: "That fuel."}
      - {name: fuel_share, data_type: double, description: "The share of each price that was scaled."}
      - {name: gas_spot, data_type: double, description: "The reference month's mean spot price of gas; null if no unit used it."}
      - {name: gas_forward, data_type: double, description: "The month's forward price of gas."}
      - {name: gas_ratio, data_type: double, description: "Forward over spot."}
      - {name: oil_spot, data_type: double, description: "The reference month's mean spot price of oil; null if no unit used it."}
      - {name: oil_forward, data_type: double, description: "The month's forward price of oil."}
      - {name: oil_ratio, data_type: double, description: "Forward over spot."}
      - {name: coal_spot, data_type: double, description: "The reference month's mean spot price of coal; null if no unit used it."}
      - {name: coal_forward, data_type: double, description: "The month's forward price of coal."}
      - {name: coal_ratio, data_type: double, description: "Forward over spot."}
      - {name: load_ids, data_type: string, description: "The rows of `loads` that it was made from, with commas between."}
      - {name: windows_json, data_type: string, description: "For each fit window, its points, equation and threshold."}
      - {name: fingerprint, data_type: string, description: "A hash of the points, coverage and fuel prices."}
      - {name: signed_by, data_type: string, description: "Who asked for it; null if a run published it by itself."}
      - {name: note, data_type: string, description: "The reason that they gave."}
