models:
  - name: int_assessment_intervals
    description: One row for each place and interval that was, or may have been, assessed.
  - name: int_performance_sites
    description: One row for each pool, location and run of days in force.
  - name: int_capacity_location_intervals
    description: One row for each location and interval measured, in a call or a test.
  - name: int_capacity_measured_intervals
    description: One row for each registration and interval measured, in a call or a test.
  - name: int_prd_measured_intervals
    description: One row for each PRD location and interval measured.
  - name: int_unregistered_intervals
    description: One row for each commitment with no registration and interval called.
  - name: int_performance_terms
    description: One row for each resource and day.
  - name: int_performance_gaps
    description: One row for each resource and interval measured, before netting.
  - name: int_performance_shortfalls
    description: One row for each resource and interval, after netting.
  - name: int_performance_sums
    description: One row for each resource, event and day, and a provisional one.
  - name: int_deficiency_runs
    description: One row for each resource and day that is, or may be, deficient, and a provisional one.
  - name: int_performance_days
    description: One row for each resource, event and day, as billed.
  - name: int_performance_charges
    description: One row for each resource and interval, as billed.
  - name: int_capacity_tests
    description: One row for each capacity registration and test or elected event.
  - name: int_prd_registration_tests
    description: One row for each PRD location and test, from 2022/2023.
  - name: int_tests
    description: One row for each registration and test of either program, in order.
  - name: int_test_positions
    description: One row for each registration and test, with the bounds of its position.
  - name: int_test_results
    description: One row for each registration and year, with the result that stands.
  - name: int_test_charges
    description: One row for each resource and year that was tested, or should have been.
  - {name: int_performance_deadlines, description: "Each clock for covering a commitment, a retest, or PRD's registrations and data."}
