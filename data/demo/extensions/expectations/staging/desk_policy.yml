# A desk's own rule. As an error, with `holds: location`, it would hold that site's amounts.
- judges: staging.stg_locations
  feed: locations
  query: select location_id as subject, file, line, loss_factor from staging.stg_locations
  rules:
    - code: desk_loss_factor_high
      section: Desk policy
      severity: warning
      description: A loss factor over 1.12 is confirmed with the utility.
      column: loss_factor
      expect: expect_column_values_to_be_between
      arguments: {max_value: 1.12}
      message: loss_factor is {loss_factor}. Confirm it with the utility.
