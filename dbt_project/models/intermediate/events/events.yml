models:
  - name: int_event_hours
    description: One row for each row of an event and each clock hour that it touches.
  - name: int_event_location_hours
    description: One row for each event, registration, location and hour dispatched.
