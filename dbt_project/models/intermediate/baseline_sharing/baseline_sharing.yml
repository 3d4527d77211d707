# What keeps ../baseline from doing work twice: it gathers the requests, leaves out those whose
# inputs have not changed, groups the rest, fetches their loads and keeps their answers.

models:
  - {name: int_baseline_subjects, description: One row for each subject that a baseline may be asked for.}
  - {name: int_baseline_history_starts, description: One row for each subject with a complete day.}
  - {name: int_baseline_reach, description: "One row: how far from its own day any baseline reads."}
  - name: int_location_days
    description: >
      One row for each location and day with any reading.
  - name: int_baseline_request_hours
    description: >
      The hours asked of each request, which may repeat.
  - name: int_baseline_subject_days
    description: >
      One row for each subject and day with readings.
  - name: int_baseline_requests
    description: >
      One row for each request to be worked out.
  - name: int_baseline_hour_groups
    description: >
      One row for each hour group.
  - name: int_baseline_event_hours
    description: >
      One row for each hour group and event hour.
  - name: int_baseline_starts
    description: >
      The most recent day that may be a candidate. One row for each request that has one.
  - name: int_baseline_recent_days
    description: >
      One row for each request and recent candidate.
  - name: int_baseline_group_loads
    description: >
      One row for each hour group, day and hour read.
  - name: int_baseline_request_loads
    description: >
      One row for each request, hour read and chosen day, and one with no day for the event day.
  - name: int_baseline_hours
    description: >
      One row for each request and hour, with its answer.
