models:
  - {name: int_emergency_calls, description: "One row for each event, registration, location and hour."}
  - {name: int_emergency_baselines, description: "One row for each call that earns energy, with its baseline."}
  - {name: int_emergency_baseline_requests, description: One row for each baseline and hour.}
  - {name: int_emergency_location_hours, description: "One row for each call, with its reduction."}
  - {name: int_emergency_event_hours, description: "One row for each call, with its credit and its offer."}
  - {name: int_emergency_make_whole, description: One row for each registration and unbroken reduction.}
