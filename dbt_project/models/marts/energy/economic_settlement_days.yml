models:
  - name: economic_settlement_days
    description: >-
      One row for each resource and day of economic dispatch.
    data_tests:
      - unique_key:
          name: economic_settlement_days_key
          arguments: {columns: [resource_id, operating_date]}
      - foreign_key:
          name: economic_settlement_days_in_economic_settlement_hours
          arguments: {columns: [resource_id, operating_date], to: ref('economic_settlement_hours')}
    columns:
      - {name: resource_id, data_type: string, description: The registration or dispatch group that was dispatched.}
      - {name: operating_date, data_type: date, description: "Operating day, in Eastern Prevailing Time."}
      - {name: provider, data_type: string, description: The curtailment service provider.}
      - {name: program, data_type: string, description: The registration's program.}
      - {name: zone, data_type: string, description: The transmission zone.}
      - {name: status, data_type: string, description: "The settlement's state, as in settlement_claims, or why it has no amounts."}
      - {name: final_reason, data_type: string, description: "Why the resource's day is final: `all_confirmed`, `marked_ready`, `all_closed` or `last_day`. Null until it is."}
      - {name: forfeit_reason, data_type: string, description: "Why a registration settles at 0 kW: `not_submitted`, `submitted_late`, `not_confirmed`, `group_marked_ready` or `group_final`."}
      - {name: da_credit_usd, data_type: "decimal(18, 2)", description: "Credit for MWh cleared day-ahead, in dollars."}
      - {name: rt_credit_usd, data_type: "decimal(18, 2)", description: "Real-time credit with the balances of day-ahead hours, in dollars."}
      - {name: make_whole_status, data_type: string, description: "`ok`, or why there is no make-whole amount."}
      - {name: shutdown_cost_usd, data_type: "decimal(18, 2)", description: "The shutdown costs counted in the day's segments, in dollars."}
      - {name: make_whole_usd, data_type: "decimal(18, 2)", description: "Make-whole credit, in dollars."}
      - {name: deviation_status, data_type: string, description: "`ok`, or why there is no deviation charge."}
      - {name: deviation_mwh, data_type: double, description: "The difference from the obligation in hours out of band, in MWh."}
      - {name: deviation_rate_usd_per_mwh, data_type: double, description: "The day's balancing operating reserve rate, in $/MWh."}
      - {name: deviation_charge_usd, data_type: "decimal(18, 2)", description: "What the provider owes for deviations, in dollars: positive here, and negative in `amounts`."}
      - {name: has_unverified_price, data_type: boolean, description: "A price is one that PJM has not verified, so the credits are estimates."}
      - {name: provisional_da_credit_usd, data_type: "decimal(18, 2)", description: "`da_credit_usd` as the inputs stand, held or not. Never pay on it."}
      - {name: provisional_rt_credit_usd, data_type: "decimal(18, 2)", description: "`rt_credit_usd` as the inputs stand, held or not. Never pay on it."}
      - {name: provisional_make_whole_usd, data_type: "decimal(18, 2)", description: "`make_whole_usd` as the inputs stand, held or not. Never pay on it."}
      - {name: provisional_deviation_charge_usd, data_type: "decimal(18, 2)", description: "`deviation_charge_usd` as the inputs stand, held or not. Never pay on it."}
