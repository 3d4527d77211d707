sources:
  - name: raw
    tables:
      - name: contracts
      - name: payments
  - name: run
    tables:
      - {name: sender, description: "The setting `sender`, in one row."}
  - name: kept
    database: "{{ 'store' if target.type == 'duckdb' else '' }}"
    tables:
      - {name: customer_details, description: The amounts of each customer's closed statements.}
      - {name: customer_acceptances, description: The acceptances that bore on them.}
      - {name: customer_covers, description: Their senders and balances.}
      - {name: customer_events, description: How their sites did in each event.}

models:
  - {name: int_site_reductions, description: "One row for each location and event hour of a registration of several, with its own reduction."}
  - {name: int_site_energy_days, description: What each location of an economic resource of several earned and caused in a day.}
  - {name: int_site_rt_credits, description: Each such location's part of the real-time credit.}
  - {name: stg_contracts, description: "One row for each location, customer and first day."}
  - {name: int_site_energy_weights, description: What each location did towards each economic amount.}
  - {name: int_site_emergency_weights, description: What each location did towards each amount of emergency energy.}
  - {name: int_site_weight_doubts, description: "One row for each capacity or PRD amount, with why its weights may lack a location."}
  - {name: int_site_shortfall_weights, description: Each location's shortfall or excess behind a charge or bonus.}
  - {name: int_site_shares, description: "One row for each amount, registration and location."}
  - {name: int_contract_spans, description: One row for each run of days on which a location's contracts stand the same way.}
  - {name: int_stated_parts, description: Each customer's parts as its latest statements have them.}
  - {name: int_parts_to_carry, description: "Each stated part that has no value today, and whose money went nowhere else."}
  - {name: int_customer_differences, description: The amounts of each customer that is not as last stated.}
  - {name: int_new_customer_details, description: The customers' statements that this run closes.}
  - name: int_site_nominal_weights
    description: One row for each capacity or PRD amount and location in force, and one for MW with no location.
  - {name: int_new_customer_acceptances, description: The acceptances that bear on them.}
  - {name: int_new_customer_covers, description: Their senders and balances.}
  - {name: stg_payments, description: "One row for each payment, and for each that its file has lost."}
  - {name: int_new_customer_events, description: How their sites did in each event.}
