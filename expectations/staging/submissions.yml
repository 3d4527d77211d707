# A filing that breaks these rules earns nothing, and holds nothing else.
- judges: staging.stg_submissions
  feed: submissions
  holds: submission
  query: |
    with called as (
        select registration_id, event_date as operating_date, min(unpaid_because) as unpaid_because
        from intermediate.int_emergency_calls group by all
    ),
    claimed as (
        select
            registration_id, operating_date,
            bool_and(
                ready_on is null
                or coalesce(coalesce(resubmitted_on, submitted_on) <= ready_on, true)
            ) filter (is_in_group) as is_before_mark,
            min(ready_on) as marked_on
        from intermediate.int_claims group by registration_id, operating_date
    )
    select
        registration_id || ' on ' || operating_date as subject, file, line, marked_on, is_before_mark,
        coalesce(claimed.registration_id, called.registration_id) is not null as was_dispatched,
        coalesce(unpaid_because, 'paid') as payment
    from staging.stg_submissions
    left join claimed using (registration_id, operating_date)
    left join called using (registration_id, operating_date)
  rules:
    - code: claim_not_dispatched
      section: Manual 11, 10.4.3; tariff 1.5A.9
      severity: error
      description: A settlement is filed only for a day that cleared or was dispatched.
      column: was_dispatched
      message: No dispatch, and no emergency that began that day, called it. Nothing is paid.
    - code: capacity_only_claim
      section: Manual 11, 10.2.1; tariff 8.9
      severity: error
      description: A Capacity Only registration claims no energy.
      column: payment
      expect: to_not_be_in_set
      arguments: {value_set: [capacity_only]}
      message: It is Capacity Only, so nothing is paid for its energy. Withdraw the filing.
    - code: group_changed_after_ready
      section: Manual 11, 10.4.3
      severity: error
      description: Nothing is filed in a dispatch group after it is marked ready.
      column: is_before_mark
      message: It was filed after its group was marked ready on {marked_on}, so it counts as 0 kW.

- judges: staging.stg_events
  feed: events
  query: |
    select distinct
        event_id as subject, file, line, least_event_minutes,
        date_diff('minute', start_utc, end_utc) as minutes
    from staging.stg_events, seeds.energy_terms
    where kind in ('emergency', 'pre_emergency') and refused_by is null
  rules:
    - code: emergency_too_short
      section: Tariff 8.8
      severity: warning
      description: A request to reduce load lasts at least an hour.
      expect: expect_column_pair_values_a_to_be_greater_than_b
      arguments: {column_A: minutes, column_B: least_event_minutes, or_equal: true}
      message: It lasts under {least_event_minutes} minutes. Check its start and end.
