models:
  - {name: int_site_economic_days, description: "One row for each location, registration and economic day, with its target, dispatch and delivery."}
  - {name: int_site_capacity_events, description: "One row for each location with capacity, registration and event or test, with its target, commitment and delivery."}
  - {name: int_site_prd_events, description: "One row for each PRD location and event or test, with its target, commitment and delivery."}
