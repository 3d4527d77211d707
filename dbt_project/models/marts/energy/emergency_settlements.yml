models:
  - name: emergency_settlements
    description: >-
      One row for each registration and emergency or pre-emergency event that dispatched it.
    data_tests:
      - unique_key:
          name: emergency_settlements_key
          arguments: {columns: [registration_id, event_id]}
      - relationships:
          name: emergency_settlements_in_dim_registrations
          arguments:
            column_name: registration_id
            to: ref('dim_registrations')
            field: registration_id
    columns:
      - {name: registration_id, data_type: string, description: The registration.}
      - {name: event_id, data_type: string, description: The event.}
      - {name: operating_date, data_type: date, description: The day on which the event began.}
      - {name: provider, data_type: string, description: The curtailment service provider.}
      - {name: program, data_type: string, description: The registration's program.}
      - {name: zone, data_type: string, description: The transmission zone.}
      - {name: status, data_type: string, description: "The settlement's state, as in settlement_claims, `capacity_only`, or why it has no amounts."}
      - {name: forfeit_reason, data_type: string, description: "Why a registration settles at 0 kW: `not_submitted`, `submitted_late`, `not_confirmed`, `group_marked_ready` or `group_final`."}
      - {name: delivered_mwh, data_type: double, description: "The reduction that is settled here, adjusted for losses, in MWh."}
      - {name: energy_credit_usd, data_type: "decimal(18, 2)", description: "Energy credit, in dollars."}
      - {name: make_whole_status, data_type: string, description: "`ok`, or why there is no make-whole amount."}
      - {name: offer_value_usd, data_type: "decimal(18, 2)", description: "Minimum dispatch price x MWh, with the shutdown cost, in dollars."}
      - {name: make_whole_usd, data_type: "decimal(18, 2)", description: "Make-whole credit, in dollars."}
      - {name: offer_usd_per_mwh, data_type: double, description: "The minimum dispatch price, weighted by MWh; 0 where none is given."}
      - {name: shutdown_cost_usd, data_type: "decimal(18, 2)", description: "The shutdown cost that the offer's value counts, in dollars."}
      - {name: netted_mwh, data_type: double, description: "The MWh that the offer's value is for: those of the whole unbroken reduction, on the event that is paid its make-whole, and 0 on its others."}
      - {name: netted_credit_usd, data_type: "decimal(18, 2)", description: "The energy credits of those MWh, in dollars."}
      - {name: has_unverified_price, data_type: boolean, description: "A price is one that PJM has not verified, so the credits are estimates."}
      - {name: provisional_energy_credit_usd, data_type: "decimal(18, 2)", description: "`energy_credit_usd` as the inputs stand, held or not. Never pay on it."}
      - {name: provisional_make_whole_usd, data_type: "decimal(18, 2)", description: "`make_whole_usd` as the inputs stand, held or not. Never pay on it."}
