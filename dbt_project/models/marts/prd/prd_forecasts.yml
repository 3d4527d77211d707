models:
  - name: prd_forecasts
    description: >-
      One row for each delivery year and zone with PRD or a preliminary forecast, and for the RTO.
    data_tests:
      - unique_key:
          name: prd_forecasts_key
          arguments: {columns: [delivery_year, zone]}
    columns:
      - {name: delivery_year, data_type: string, description: "1 June to 31 May, as `2025/2026`."}
      - {name: zone, data_type: string, description: "The zone, or `RTO`."}
      - {name: lda, data_type: string, description: "Its locational deliverability area."}
      - {name: bra_mw, data_type: double, description: "Nominal value committed for the base auction."}
      - {name: third_ia_mw, data_type: double, description: "Nominal value committed for the third incremental auction."}
      - {name: preliminary_mw, data_type: double, description: "The preliminary peak load forecast."}
      - {name: adjusted_preliminary_mw, data_type: double, description: "That, less the base auction's PRD."}
      - {name: final_mw, data_type: double, description: "The final peak load forecast."}
      - {name: adjusted_final_mw, data_type: double, description: "That, less both auctions' PRD."}
      - {name: lda_rise_mw, data_type: double, description: "How far the LDA's final forecast is above its preliminary one."}
