models:
  - {name: int_zone_load_hours, description: One row for each zone and hour with a whole load.}
  - {name: int_capacity_commitment_days, description: One row for each commitment and day.}
  - name: int_capacity_backers
    description: One row for each commitment, and span and location of a registration behind it.
  - {name: int_capacity_positions, description: "One row for each commitment and day, with its money."}
  - name: int_same_day_loads
    description: One row for each GLD location and hour that is compared with its own day.
  - name: int_comparable_day_loads
    description: One row for each GLD location and hour that is compared with an earlier day.
  - name: int_add_back_hours
    description: One row for each location and hour added back before the five peaks are known.
  - name: int_capacity_commitments
    description: One row for each provider, zone, product and delivery year committed.
  - name: int_winter_peak_loads
    description: One row for each location and delivery year with a computed winter peak load.
  - {name: int_nominations, description: "One row for each nomination, before any hold."}
  - name: int_capacity_event_hours
    description: One row for each event, capacity registration, location and hour dispatched.
  - name: int_capacity_hours
    description: One row for each event or economic registration, capacity location and hour measured.
  - name: int_capacity_baseline_requests
    description: One row for each GLD location and hour that needs a computed comparison load.
  - {name: int_comparison_hours, description: One row for each GLD location and hour measured.}
  - {name: int_capacity_loads, description: "One row for each measured hour, with its evidence."}
  - {name: int_capacity_reductions, description: "One row for each measured hour, with its result."}
  - name: int_capacity_registered_days
    description: One row for each commitment and day on which something is registered.
  - {name: int_capacity_amounts, description: One row for each capacity credit or charge.}
  - {name: int_capacity_deadlines, description: One row for each capacity clock and subject.}
  - {name: int_sell_offer_terms, description: "One row for each plan and zone, with its dates."}
  - {name: int_sell_offer_plans, description: "One row for each plan and zone, before any hold."}
  - name: int_capacity_evidence
    description: One row for each event or test, location and hour measured.
