unit_tests:
  - name: a_day_at_exactly_a_quarter_of_the_mean_passes
    description: With 95, 95, 95, 95 and 20 the mean is 80. 19.99 gives way to an older day.
    model: int_baseline_08_low_usage_test
    given:
      - input: ref('int_baseline_requests')
        rows:
          - {request_id: 1, basis_days: 5, low_usage_threshold: 0.25}
          - {request_id: 2, basis_days: 5, low_usage_threshold: 0.25}
      - input: ref('int_baseline_07_usage')
        format: csv
        rows: |
          request_id,recency,usage_kwh
          1,1,95
          1,2,20
          1,3,95
          1,4,95
          1,5,95
          2,1,95
          2,2,19.99
          2,3,95
          2,4,95
          2,5,95
          2,6,60
          2,7,500
    expect:
      format: csv
      rows: |
        request_id,usage_kwh,is_passing
        1,95,true
        1,95,true
        1,95,true
        1,95,true
        1,20,true
        2,95,true
        2,95,true
        2,95,true
        2,95,true
        2,60,true
        2,19.99,false

  - name: with_no_older_day_failing_days_are_dropped_until_none_fails
    description: 1 fails against a mean of 37; then 10 fails against 55; 100 stands alone.
    model: int_baseline_08_low_usage_test
    given:
      - input: ref('int_baseline_requests')
        rows: [{request_id: 1, basis_days: 3, low_usage_threshold: 0.25}]
      - input: ref('int_baseline_07_usage')
        rows:
          - {request_id: 1, recency: 1, usage_kwh: 10}
          - {request_id: 1, recency: 2, usage_kwh: 100}
          - {request_id: 1, recency: 3, usage_kwh: 1}
    expect:
      rows:
        - {usage_kwh: 100, is_passing: true}
        - {usage_kwh: 10, is_passing: false}
        - {usage_kwh: 1, is_passing: false}

  - name: two_low_days_pass_together_where_either_would_fail_alone
    description: 19 is over a quarter of the five days' 67.6, though not of four days' 79.75.
    model: int_baseline_08_low_usage_test
    given:
      - input: ref('int_baseline_requests')
        rows: [{request_id: 1, basis_days: 5, low_usage_threshold: 0.25}]
      - input: ref('int_baseline_07_usage')
        format: csv
        rows: |
          request_id,recency,usage_kwh
          1,1,100
          1,2,19
          1,3,100
          1,4,19
          1,5,100
    expect:
      format: csv
      rows: |
        usage_kwh,is_passing
        100,true
        100,true
        100,true
        19,true
        19,true

  - name: of_two_equal_days_the_older_ranks_lower
    model: int_baseline_08_low_usage_test
    given:
      - input: ref('int_baseline_requests')
        rows: [{request_id: 1, basis_days: 3, low_usage_threshold: 0.25}]
      - input: ref('int_baseline_07_usage')
        rows:
          - {request_id: 1, recency: 1, candidate_date: 2025-07-26, usage_kwh: 50}
          - {request_id: 1, recency: 2, candidate_date: 2025-07-19, usage_kwh: 70}
          - {request_id: 1, recency: 3, candidate_date: 2025-07-12, usage_kwh: 50}
    expect:
      rows:
        - {candidate_date: 2025-07-19, usage_rank: 1}
        - {candidate_date: 2025-07-26, usage_rank: 2}
        - {candidate_date: 2025-07-12, usage_rank: 3}

  - name: a_full_basis_drops_its_lowest_and_a_short_one_is_filled_to_the_minimum
    model: int_baseline_10_basis_days
    given:
      - input: ref('int_baseline_requests')
        rows:
          - {request_id: 1, minimum_days: 2, fill_with: highest}
          - {request_id: 2, minimum_days: 2, fill_with: highest}
          - {request_id: 3, minimum_days: 2, fill_with: highest}
          - {request_id: 4, minimum_days: 2, fill_with: recent}
      - {input: ref('int_baseline_09_closest_days'), rows: []}
      - input: ref('int_baseline_08_low_usage_test')
        format: csv
        rows: |
          request_id,usage_kwh,usage_rank,is_passing,is_complete
          1,90,1,true,true
          1,80,2,true,true
          1,70,3,true,true
          2,90,1,true,true
          2,80,2,true,true
          3,90,1,true,true
          4,90,1,true,true
      - input: ref('int_baseline_07_usage')
        format: csv
        rows: |
          request_id,candidate_date,usage_kwh,is_complete
          2,2025-07-19,99,true
          3,2025-07-19,1,true
          3,2025-07-12,2,true
          4,2025-07-19,1,true
          4,2025-07-12,2,true
    expect:
      format: csv
      rows: |
        request_id,usage_kwh,is_chosen,reason
        1,90,true,used
        1,80,true,used
        1,70,false,dropped_lowest
        2,90,true,used
        2,80,true,used
        3,90,true,used
        3,2,true,used_curtailment_day
        3,1,false,curtailment_day
        4,90,true,used
        4,1,true,used_curtailment_day
