sources:
  - name: raw
    tables:
      - name: cbl_methods

models:
  - {name: int_cbl_methods, description: "One row for each baseline method, with its parameters."}
  - {name: int_location_days, description: One row for each location and day with any reading.}
  - {name: int_baseline_request_hours, description: "The hours asked of each request, which may repeat."}
  - {name: int_baseline_subject_locations, description: One row for each subject and location.}
  - name: int_baseline_subject_terms
    description: One row for each span of a registration, and for each of its locations.
  - {name: int_baseline_curtailment_days, description: One row for each subject and curtailment day.}
  - {name: int_baseline_terms, description: One row for each request.}
  - {name: int_baseline_subject_days, description: One row for each subject and day with readings.}
  - {name: int_baseline_versions, description: One row for each reference and day asked.}
  - {name: int_baseline_requests, description: One row for each request to be worked out.}
  - {name: int_baseline_patterns, description: One row for each pattern.}
  - {name: int_baseline_slots, description: "One row for each pattern, role and hour."}
  - {name: int_baseline_series_days, description: One row for each series and day.}
  - {name: int_baseline_candidates, description: One row for each request and day of its type.}
  - {name: int_baseline_recent_days, description: One row for each request and recent candidate.}
  - {name: int_baseline_day_usage, description: One row for each request and day read.}
  - {name: int_baseline_screened_days, description: One row for each request and day tested.}
  - {name: int_baseline_closest_days, description: One row for each request and day compared.}
  - {name: int_baseline_basis_days, description: One row for each request and day looked at.}
  - {name: int_baseline_day_loads, description: "One row for each pattern, day and slot."}
  - name: int_baseline_slot_loads
    description: One row for each slot and chosen day, and one with no day for the event day.
  - {name: int_baseline_weather, description: One row for each weather-sensitive request and hour.}
  - {name: int_baseline_outcomes, description: "One row for each request, with its status."}
  - {name: int_baseline_slot_means, description: "One row for each slot, with baseline and load."}
  - {name: int_baseline_answers, description: One row for each hour of a request just worked out.}
  - {name: int_baseline_hours, description: "One row for each request and hour, with its answer."}
  - {name: int_baseline_days, description: One row for each request and day of its window.}
