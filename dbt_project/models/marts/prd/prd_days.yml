models:
  - name: prd_days
    description: >-
      One row for each PRD provider, zone and day of a commitment or transfer, up to the as-of
      date.
    data_tests:
      - unique_key:
          name: prd_days_key
          arguments: {columns: [provider, zone, operating_date]}
    columns:
      - {name: provider, data_type: string, description: "The PRD provider."}
      - {name: zone, data_type: string, description: "The zone or sub-zone."}
      - {name: operating_date, data_type: date, description: "Operating day, in Eastern Prevailing Time."}
      - {name: whole_zone, data_type: string, description: "The zone that holds the sub-zone, or the zone itself."}
      - {name: delivery_year, data_type: string, description: "1 June to 31 May, as `2025/2026`."}
      - {name: status, data_type: string, description: "`settled`, `missing_parameters`, `transfer_exceeds_commitment`, or the rule that holds an amount."}
      - {name: committed_mw, data_type: double, description: "Nominal value committed, after transfers."}
      - {name: third_ia_mw, data_type: double, description: "The part from the third incremental auction, outside FRR service areas."}
      - {name: frr_mw, data_type: double, description: "The part in an FRR service area."}
      - {name: registered_mw, data_type: double, description: "Expected peak less MESL, over eligible registrations."}
      - {name: forecast_pool_requirement, data_type: double, description: "The year's FPR."}
      - {name: zonal_usd_per_mw_day, data_type: double, description: "The final zonal capacity price."}
      - {name: weighted_usd_per_mw_day, data_type: double, description: "That price, weighted by the MW of each auction."}
      - {name: penalty_usd_per_mw_day, data_type: double, description: "What each MW of shortfall costs, with FPR and adder."}
      - {name: credit_usd, data_type: "decimal(18, 2)", description: "The daily PRD credit; null if held."}
      - {name: obligation_reduction_mw, data_type: double, description: "UCAP taken off an FRR entity's obligation, in place of a credit."}
      - {name: shortfall_mw, data_type: double, description: "Committed less registered, not below zero. It is no failure to perform: `prd_events` and `prd_tests` call it `commitment_shortfall_mw`."}
      - {name: commitment_penalty_usd, data_type: "decimal(18, 2)", description: "The daily commitment penalty, as a positive amount; null if held."}
      - {name: paid_mw, data_type: double, description: "The MW that earn the credit: the base auction's, and the third auction's times its share. None on a day with no credit."}
      - {name: third_ia_share, data_type: double, description: "The third incremental auction's share of the price."}
      - {name: weather_normalized_peak_mw, data_type: double, description: "The zone's weather-normalized peak, through 2023/2024."}
      - {name: peak_forecast_mw, data_type: double, description: "The zone's peak forecast, likewise."}
      - {name: final_zonal_scaling_factor, data_type: double, description: "The final zonal scaling factor, a ratio."}
      - {name: has_peak_ratio, data_type: boolean, description: "The credit is scaled by the ratio of those two."}
      - {name: provisional_credit_usd, data_type: "decimal(18, 2)", description: "The credit if its doubts were accepted."}
      - {name: provisional_commitment_penalty_usd, data_type: "decimal(18, 2)", description: "The commitment penalty, likewise."}
