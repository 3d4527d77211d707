- judges: marts.prd_days
  query: |
    select
        concat_ws(' ', provider, zone, delivery_year) as subject,
        count(*) filter (shortfall_mw > 0) as short_count, max(shortfall_mw) as most_mw,
        min(operating_date) filter (shortfall_mw > 0) as first_day,
        bool_or(registered_mw > 0) or max(committed_mw) = 0 as has_curve
    from marts.prd_days
    group by all
  rules:
    - code: prd_under_registered
      section: PRD whitepaper, 7, 9, 11.1
      severity: warning
      description: Registered value covers the commitment on each day, by zone or sub-zone.
      column: most_mw
      expect: to_be_between
      arguments: {min_value: 0, max_value: 0}
      message: >
        It is short on {short_count} days from {first_day}, by up to {most_mw} MW. Register more
        load, and justify or lower the value for the next year that is not yet auctioned.
    - code: prd_no_market_curve
      section: PRD whitepaper, 16, 16.1
      severity: warning
      description: Committed PRD has a registration, whose curve is its default in the market.
      column: has_curve
      message: No eligible load is registered, so it has no default curve.

- judges: intermediate.int_prd_amounts
  query: |
    select
        concat_ws(' ', provider, zone, item, nullif(subject, zone)) as subject, status,
        count(*) as row_count, min(operating_date) as first_day, amount_usd is not null as is_known
    from intermediate.int_prd_amounts
    group by all
  rules:
    - code: prd_amount_held
      section: PRD whitepaper, 10, 11, 15
      severity: warning
      description: Each PRD credit and penalty has the load, prices and parameters that it needs.
      column: is_known
      message: "{row_count} amounts from {first_day} are held: {status}."

- judges: marts.prd_penalty_allocations
  query: |
    with charged as (
        select delivery_year, commitment_penalty_usd as usd from marts.prd_days
        union all select delivery_year, penalty_usd from marts.prd_events
        union all select delivery_year, penalty_usd from marts.prd_tests
        union all select delivery_year, -allocation_usd from marts.prd_penalty_allocations
    )
    select delivery_year as subject, sum(usd) as gap_usd
    from charged group by all
  rules:
    - code: prd_penalties_unbalanced
      section: PRD whitepaper, 11.2
      severity: error
      description: A year's allocations equal its PRD penalties, to the cent.
      column: gap_usd
      expect: to_be_between
      arguments: {min_value: 0, max_value: 0}
      message: Penalties and allocations differ by ${gap_usd}.
