# The customer baseline (Manual 11, 10.4.2), step by step. A step reads only earlier steps, and
# the requests and loads that ../baseline_sharing hands it. docs/development.md defines the words.

sources:
  - name: raw
    tables:
      - name: cbl_methods

models:
  - name: int_cbl_methods
    description: >
      The table of methods. One row for each, with its parameters.
  - name: int_baseline_01_locations
    description: >
      Step 1: whose load is measured. One row for each subject and location.
  - name: int_baseline_02_subject_terms
    description: >
      Step 2: its scale, normal output and weather station. One row for each span of a registration,
      and for each of its locations.
  - name: int_baseline_03_terms
    description: >
      Step 3: the method's parameters and the window. One row for each request.
  - name: int_baseline_04_curtailment_days
    description: >
      Step 4: the curtailment days. One row for each subject and curtailment day.
  - name: int_baseline_05_excluded_days
    description: >
      Step 5: day types and excluded days. One row for each day group and day.
  - name: int_baseline_06_candidates
    description: >
      Step 6: the window's candidates, most recent first. One row for each request and day of its
      type.
  - name: int_baseline_07_usage
    description: >
      Step 7: usage over the event hours. One row for each request and day read.
  - name: int_baseline_08_low_usage_test
    description: >
      Step 8: days of low usage give way. One row for each request and day tested.
  - name: int_baseline_09_closest_days
    description: >
      Step 9: for match day, the closest days instead. One row for each request and day compared.
  - name: int_baseline_10_basis_days
    description: >
      Step 10: drop the lowest, or fill with curtailment days. One row for each request and day
      looked at.
  - name: int_baseline_11_hours_read
    description: >
      Step 11: the event, adjustment and other hours to read. One row for each hour group, role and
      hour.
  - name: int_baseline_12_matching_hours
    description: >
      Step 12: when those hours fall on each day. One row for each hour group, day and hour read.
  - name: int_baseline_13_unadjusted
    description: >
      Step 13: the baseline before adjustment. One row for each request and hour read.
  - name: int_baseline_14_weather
    description: >
      Step 14: the weather-sensitive adjustment. One row for each request that has it, and hour.
  - name: int_baseline_15_status
    description: >
      Step 15: whether the data allow a baseline. One row for each request.
  - name: int_baseline_16_adjusted
    description: >
      Step 16: the adjusted baseline and the reduction. One row for each request and event hour.
  - name: int_baseline_17_day_reasons
    description: >
      Step 17: why each day was used or not. One row for each request and day of its window.
  - name: int_generator_limits
    description: One row for each period of a generator's site.
