models:
  - name: int_prd_call_hours
    description: One row for each event or test, provider, zone, whole clock hour and location.
  - name: int_prd_shortfalls
    description: One row for each event or test, provider and zone.
  - name: int_prd_call_locations
    description: One row for each settled event's hour or test, provider, zone and location.
  - name: int_prd_whitepaper_tests
    description: One row for each test, provider and zone, through 2021/2022.
  - name: int_prd_event_penalties
    description: One row for each event, provider and zone through 2021/2022, as loaded.
