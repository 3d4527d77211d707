models:
  - name: int_assessment_intervals
    description: One row for each place and interval that was, or may have been, assessed.
  - name: int_capacity_location_intervals
    description: One row for each resource, registration, location and interval measured.
  - name: int_capacity_measured_intervals
    description: One row for each resource, registration and interval measured.
  - name: int_capacity_resource_intervals
    description: One row for each capacity resource and interval measured.
  - name: int_prd_measured_intervals
    description: One row for each PRD location and interval measured.
  - name: int_performance_shortfalls
    description: One row for each resource and interval, after netting.
  - name: int_performance_stop_loss
    description: One row for each resource and interval, after the stop-loss.
  - name: int_deficiency_runs
    description: One row for each resource and day that is, or may be, deficient.
  - name: int_performance_charges
    description: One row for each resource and interval, as billed.
  - name: int_performance_days
    description: One row for each resource, event and day.
  - name: int_capacity_tests
    description: One row for each capacity registration and test or elected event.
  - name: int_prd_registration_tests
    description: One row for each PRD location and test, from 2022/2023.
  - name: int_test_results
    description: One row for each registration and year, with the result that stands.
  - name: int_test_charges
    description: One row for each resource and year that was tested, or should have been.
