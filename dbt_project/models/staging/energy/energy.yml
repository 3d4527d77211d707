sources:
  - name: raw
    tables:
      - name: providers
      - name: dr_offers
      - name: submissions
      - name: group_readiness
      - name: deviation_rates
      - name: loss_derations
      - name: market_load

models:
  - {name: stg_providers, description: One row for each listed provider and run of days. They cover all days.}
  - {name: stg_dr_offers, description: "One row for each resource, day and step."}
  - {name: stg_submissions, description: One row for each registration and day filed.}
  - {name: stg_deviation_rates, description: One row for each day.}
  - {name: stg_loss_derations, description: One row for each EDC and hour.}
  - {name: stg_market_load, description: "One row for each participant, zone and hour."}
