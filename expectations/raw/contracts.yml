- judges: raw.contracts
  feed: contracts
  query: |
    select
        location_id as subject, load_id, file, line, start_date as first_day, end_date as last_day,
        revenue_share, penalty_share
    from raw.contracts
  rules:
    - code: contract_dates
      section: Input format
      severity: error
      description: A contract ends on or after the day it starts.
      expect: expect_column_pair_values_a_to_be_greater_than_b
      arguments: {column_A: last_day, column_B: first_day, or_equal: true}
      required: true
      message: end_date is {last_day}. Give the last day in force, on or after start_date.
    - code: revenue_share_range
      section: Input format
      severity: error
      description: A contract has a revenue share from 0 to 1.
      column: revenue_share
      expect: to_be_between
      arguments: {min_value: 0, max_value: 1}
      required: true
      message: revenue_share is {revenue_share}. Give it from 0 to 1, such as 0.8 for 80%.
    - code: penalty_share_range
      section: Input format
      severity: error
      description: A penalty share is from 0 to 1.
      column: penalty_share
      expect: to_be_between
      arguments: {min_value: 0, max_value: 1}
      message: penalty_share is {penalty_share}. Give it from 0 to 1, such as 0.8 for 80%.
