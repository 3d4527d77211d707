- judges: raw.dr_offers
  feed: dr_offers
  query: |
    select
        resource_id || ' on ' || operating_date as subject, load_id, file, line, market,
        coalesce(mw > 0 and abs(price) < 1e6, false) as is_step,
        least(shutdown_cost, minimum_down_hours) >= 0 and coalesce(shutdown_cost, 0) < 1e9 as has_terms
    from raw.dr_offers
  rules:
    - code: offer_step_incomplete
      section: Manual 11, 10.3
      severity: error
      description: An offer's step has MW above zero, and a price.
      column: is_step
      message: Give the step's upper end in MW, above 0, and its price in $/MWh.
    - code: offer_terms
      section: Manual 11, 10.3
      severity: error
      description: Shutdown cost and minimum down time are zero or more.
      column: has_terms
      message: Give shutdown_cost in dollars and minimum_down_hours in hours, as 0 or more.
    - code: offer_market
      section: Manual 11, 10.3
      severity: error
      description: An offer is for the day-ahead market, real time or both.
      column: market
      expect: to_be_in_set
      arguments: {value_set: [da, rt, both]}
      message: market is {market}. Use one of {allowed}.

- judges: raw.dr_availability
  feed: dr_availability
  query: |
    select
        resource_id as subject, load_id, file, line, limit_change_lead_hours,
        changed_at_utc, hour_start_utc - to_hours(limit_change_lead_hours) as deadline_utc
    from raw.dr_availability, seeds.energy_terms
  rules:
    - code: offer_limits_changed_late
      section: Manual 11, 10.3
      severity: warning
      description: An hour's economic minimum and maximum are changed over three hours ahead.
      expect: expect_column_pair_values_a_to_be_greater_than_b
      arguments: {column_A: deadline_utc, column_B: changed_at_utc}
      message: The limits were changed within {limit_change_lead_hours} hours of the hour's start.

- judges: raw.submissions
  feed: submissions
  query: |
    select
        registration_id || ' on ' || operating_date as subject, load_id, file, line,
        coalesce(status, '(blank)') as status,
        coalesce(submitted_on >= operating_date, false)
            and coalesce(least(disputed_on, resubmitted_on, decided_on) >= submitted_on, true)
            and coalesce(resubmitted_on >= disputed_on, true)
            and coalesce(decided_on >= greatest(disputed_on, resubmitted_on), true) as is_in_order,
        dispute_reason, disputed_on is not null or status = 'disputed' as is_disputed
    from raw.submissions
  rules:
    - code: submission_status
      section: Manual 11, 10.4.3
      severity: error
      description: A filed settlement has a known status.
      column: status
      expect: to_be_in_set
      arguments: {value_set: [pending, disputed, confirmed, denied, withdrawn]}
      message: status is {status}. Use one of {allowed}.
    - code: submission_dates
      section: Manual 11, 10.4.1
      severity: error
      description: A settlement is filed, disputed, refiled and decided in that order, after its day.
      column: is_in_order
      message: >
        Give submitted_on, and keep operating_date, submitted_on, disputed_on, resubmitted_on and
        decided_on in that order.
    - code: dispute_without_reason
      section: Manual 11, 10.4.1
      severity: warning
      description: An objection gives its reason.
      column: dispute_reason
      expect: to_not_be_null
      arguments:
        row_condition:
          {type: comparison, column: {name: is_disputed}, operator: "==", parameter: true}
      message: It is disputed, but has no dispute_reason. Ask the EDC or LSE for one.

- judges: raw.group_readiness
  feed: group_readiness
  query: |
    select
        dispatch_group || ' on ' || operating_date as subject, load_id, file, line, submission_days,
        operating_date, ready_on,
        ready_on - operating_date as days_taken
    from raw.group_readiness, seeds.energy_terms
  rules:
    - code: group_ready_date
      section: Manual 11, 10.4.3
      severity: error
      description: A group is marked ready no sooner than its operating day.
      expect: expect_column_pair_values_a_to_be_greater_than_b
      arguments: {column_A: ready_on, column_B: operating_date, or_equal: true}
      required: true
      message: Give ready_on, no earlier than operating_date.
    - code: group_ready_too_late
      section: Manual 11, 10.4.3
      severity: warning
      description: A group is marked ready before day 60.
      expect: expect_column_pair_values_a_to_be_greater_than_b
      arguments: {column_A: submission_days, column_B: days_taken}
      message: The mark has no effect, as it was not made before day {submission_days}.

- judges: raw.deviation_rates
  feed: deviation_rates
  query: |
    select
        cast(operating_date as text) as subject, load_id, file, line, price
    from raw.deviation_rates
  rules:
    - code: deviation_rate
      section: Manual 11, 10.4.3
      severity: error
      description: A balancing operating reserve rate is $0/MWh or more.
      column: price
      expect: to_be_between
      arguments: {min_value: 0, max_value: 1000000}
      required: true
      message: price is {price}. Give the day's rate, in $/MWh.

- judges: raw.loss_derations
  feed: loss_derations
  query: |
    select
        edc as subject, load_id, file, line, factor,
        coalesce(factor >= 0 and factor < 1, false)
            and hour_start_utc = date_trunc('hour', hour_start_utc) as is_usable
    from raw.loss_derations
  rules:
    - code: loss_deration_factor
      section: Manual 11, 10.3
      severity: error
      description: A de-ration factor is from 0 to under 1, and is for a whole hour.
      column: is_usable
      message: factor is {factor}. Give a share such as 0.021, with an hour_start on the hour.

- judges: raw.market_load
  feed: market_load
  query: |
    with loaded as (
        select
            participant, load_id, file, line,
            coalesce(rt_load_mwh between 0 and 1e9 and rt_export_mwh between 0 and 1e9, false)
                as has_mwh,
            hour_start_utc = date_trunc('hour', hour_start_utc) as is_on_the_hour,
            participant <> 'unallocated' as is_named
        from raw.market_load
    )
    select participant as subject, * exclude (participant), 1 as row_count
    from loaded where not (has_mwh and is_on_the_hour and is_named)
    union all by name
    select true as has_mwh, true as is_on_the_hour, true as is_named, count(*) as row_count
    from loaded where has_mwh and is_on_the_hour and is_named having count(*) > 0
  rules:
    - code: market_load_mwh
      section: Manual 11, 10.4.4
      severity: error
      description: A participant's load and exports are each 0 MWh or more.
      column: has_mwh
      message: Give both rt_load_mwh and rt_export_mwh, as 0 or more. A blank is not 0.
    - code: market_load_hour
      section: Input format
      severity: error
      description: A participant's load is for a whole hour.
      column: is_on_the_hour
      message: hour_start is not on the hour. Retract the file, and give each hour one row.
    - code: market_load_participant
      section: Input format
      severity: error
      description: No participant is named `unallocated`, which stands for cost that nobody bears.
      column: is_named
      message: Retract the file, and give this participant another name.
