sources:
  - name: raw
    tables:
      - name: contracts
  - name: kept
    database: "{{ 'store' if target.type == 'duckdb' else '' }}"
    tables:
      - {name: customer_details, description: The amounts of each customer's closed statements.}

models:
  - {name: stg_contracts, description: "One row for each location, customer and first day."}
  - {name: int_site_energy_weights, description: What each location did towards each energy amount.}
  - {name: int_site_shortfall_weights, description: Each location's shortfall or excess behind a charge or bonus.}
  - {name: int_site_shares, description: "One row for each amount, registration and location."}
  - {name: int_contract_spans, description: One row for each run of days on which a location's contracts stand the same way.}
  - {name: int_customer_differences, description: The amounts of each customer that is not as last stated.}
  - {name: int_new_customer_details, description: The customers' statements that this run closes.}
  - name: int_site_nominal_weights
    description: One row for each capacity or PRD amount and location in force, and one for MW with no location.
