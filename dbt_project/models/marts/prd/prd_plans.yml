models:
  - name: prd_plans
    description: >-
      One row for each provider, zone, delivery year and auction with a PRD plan.
    data_tests:
      - unique_key:
          name: prd_plans_key
          arguments: {columns: [provider, zone, delivery_year, auction]}
      - foreign_key:
          name: prd_plans_in_prd_plan_curves
          arguments:
            columns: [provider, zone, delivery_year, auction, price_usd_per_mwh]
            to: ref('prd_plan_curves')
    columns:
      - {name: provider, data_type: string, description: "The PRD provider."}
      - {name: zone, data_type: string, description: "The zone or sub-zone."}
      - {name: delivery_year, data_type: string, description: "1 June to 31 May, as `2025/2026`."}
      - {name: auction, data_type: string, description: "`bra` or `third_ia`."}
      - {name: status, data_type: string, description: "`valid`, or the rule that refused the plan or its curve."}
      - {name: submitted_on, data_type: date, description: "When it went to PJM."}
      - {name: due_date, data_type: date, description: "The 15 January before its auction."}
      - {name: is_early_review, data_type: boolean, description: "Whether it asked for early review."}
      - {name: decided_on, data_type: date, description: "When PJM answered."}
      - {name: expected_peak_mw, data_type: double, description: "The peak with no response to price."}
      - {name: mesl_mw, data_type: double, description: "The maximum emergency service level."}
      - {name: nominal_mw, data_type: double, description: "The one less the other; null if refused."}
      - {name: approved_mw, data_type: double, description: "What PJM approved, where recorded."}
      - {name: price_usd_per_mwh, data_type: double, description: "The lowest price at which its curve reaches MESL."}
      - {name: accepted_mw, data_type: double, description: "What may be committed. Null for a third auction whose forecasts are not on file."}
      - {name: needs_credit_mw, data_type: double, description: "The part that was not registered when the plan was filed."}
