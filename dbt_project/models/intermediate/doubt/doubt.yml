models:
  - {name: int_raised_doubts, description: "One row for each doubt, subject and run of days, accepted or not."}
  - {name: int_doubts, description: "One row for each doubtful input, subject and run of days."}
  - {name: int_doubted_sites, description: The same rows for each registered location that they reach.}
  - {name: int_baseline_holds, description: One row for each baseline and doubt that it rests on.}
  - {name: int_energy_holds, description: "One row for each settlement, registration and doubt that holds it."}
  - {name: int_nomination_holds, description: "One row for each nomination's provider and doubt that reaches it from another day or id."}
  - {name: int_provider_holds, description: "One row for each area, provider, zone, run of days and doubt."}
