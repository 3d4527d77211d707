sources:
  - name: raw
    tables:
      - name: prd_commitments
      - name: prd_registrations
      - name: prd_transfers
      - name: prd_plans
      - name: prd_plan_curves
      - name: prd_parameters
      - name: prd_tests
      - name: prd_market_curves
      - name: prd_lse_demand
      - name: rpm_revenues

models:
  - name: stg_prd_registrations
    description: One row for each provider, location and start date, with the location's place.
  - name: stg_prd_positions
    description: One row for each commitment, and one for each side of each transfer.
