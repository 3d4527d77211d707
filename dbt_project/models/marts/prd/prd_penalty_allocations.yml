models:
  - name: prd_penalty_allocations
    description: >-
      One row for each delivery year and RPM resource provider. A year's rows add up to its PRD
      penalties so far.
    data_tests:
      - unique_key:
          name: prd_penalty_allocations_key
          arguments: {columns: [delivery_year, participant]}
      - foreign_key:
          name: prd_penalty_allocations_in_dim_hours
          arguments: {columns: [delivery_year], to: ref('dim_hours')}
    columns:
      - {name: delivery_year, data_type: string, description: "1 June to 31 May, as `2025/2026`."}
      - {name: participant, data_type: string, description: "The resource provider, or `unallocated`."}
      - {name: status, data_type: string, description: "`allocated`, `missing_rpm_revenues`, or the rule that refused a revenue."}
      - {name: net_revenue_usd, data_type: "decimal(18, 2)", description: "Auction revenue less performance penalties, not below zero."}
      - {name: allocation_usd, data_type: "decimal(18, 2)", description: "Its share of the penalties."}
      - {name: held_count, data_type: bigint, description: "Penalties of the year that are held, and so not yet shared."}
