models:
  - name: prd_plan_curves
    description: >-
      One row for each PRD plan and price: its price-demand curve for the zone.
    data_tests:
      - unique_key:
          name: prd_plan_curves_key
          arguments: {columns: [provider, zone, delivery_year, auction, price_usd_per_mwh]}
    columns:
      - {name: provider, data_type: string, description: "The PRD provider."}
      - {name: zone, data_type: string, description: "The zone or sub-zone."}
      - {name: delivery_year, data_type: string, description: "1 June to 31 May, as `2025/2026`."}
      - {name: auction, data_type: string, description: "`bra` or `third_ia`."}
      - {name: price_usd_per_mwh, data_type: double, description: "The price from which the step holds."}
      - {name: status, data_type: string, description: "`valid`, or the rule that refused the curve."}
      - {name: demand_mw, data_type: double, description: "What the load consumes from that price."}
