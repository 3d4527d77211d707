models:
  - {name: int_dispatch_hours, description: One row for each resource and hour dispatched.}
  - {name: int_dispatch_members, description: "One row for each resource, day and registration."}
  - {name: int_dispatch_holds, description: "One row for each held resource, day and registration."}
  - {name: int_economic_curtailment_days, description: One row for each registration and day.}
  - {name: int_economic_baseline_requests, description: One row for each registration and hour.}
  - {name: int_member_hours, description: "One row for each resource, registration and hour."}
  - {name: int_economic_hours, description: "One row for each resource and hour, with prices."}
  - {name: int_economic_credit_hours, description: "One row for each resource and hour, with credits."}
