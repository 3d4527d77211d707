models:
  - {name: int_raised_doubts, description: "One row for each doubt, subject and run of days, accepted or not."}
  - {name: int_doubts, description: "One row for each doubtful input, subject and run of days."}
  - {name: int_doubted_sites, description: The same rows for each registered location that they reach.}
  - {name: int_baseline_holds, description: One row for each baseline and doubt that it rests on.}
  - {name: int_energy_holds, description: "One row for each settlement, registration and doubt that holds it."}
  - {name: int_nomination_holds, description: "One row for each nomination's provider and doubt that reaches it from another day or id."}
  - {name: int_capacity_doubts, description: "One row for each doubt, and provider, zone and location that it bears on."}
  - {name: int_position_holds, description: One row for each doubt and run of days whose daily amounts it could change.}
  - {name: int_add_back_holds, description: One row for each doubt and location whose add-backs it could change.}
  - {name: int_provider_holds, description: "One row for each area, provider, zone, run of days and doubt."}
  - {name: int_unsettled_energy, description: One row for each energy amount that no settlement lists and input that holds it.}
  - {name: int_threshold_doubts, description: One row for each doubt and month whose threshold rests on it.}
  - {name: int_evidence_holds, description: "One row for each location, run of days and doubt about what it delivered."}
  - {name: int_resource_holds, description: "One row for each provider, zone, run of days and doubt about its whole performance."}
  - {name: int_doubtful_calls, description: One row for each resource and call or test that may have reached it.}
  - name: int_doubted_deliveries
    description: One row for each registration and measured day whose delivery a doubt reaches.
