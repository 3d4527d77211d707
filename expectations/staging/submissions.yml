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

# A provider that records no filings is only estimating. An economic day that was never filed may also
# be no curtailment day, so its doubt reaches later baselines.
- judges: intermediate.int_claims
  feed: submissions
  holds: settlement
  query: |
    with recorded as (
        select provider, min(operating_date) as first_date
        from staging.stg_submissions
        join (select registration_id, provider, start_date, end_date from intermediate.int_registration_spans)
            using (registration_id)
        cross join run.as_of
        where operating_date between start_date and end_date and submitted_on <= as_of_date
        group by provider
    ),
    due as (
        select distinct
            registration_id, operating_date, kind, provider, submission_due_date, status <> 'estimated' as is_filed
        from intermediate.int_claims join recorded using (provider), run.as_of
        where operating_date >= first_date and as_of_date > submission_due_date and forfeit_reason is null
    )
    select
        registration_id as subject, operating_date as start_date, operating_date as end_date, provider,
        submission_due_date, is_filed, if(kind = 'economic', 'unfiled_day', null) as holds, 1 as row_count
    from due where not is_filed
    union all by name
    select is_filed, count(*) as row_count from due where is_filed group by is_filed
  rules:
    - code: settlement_not_filed
      section: Manual 11, 10.4.1 and 10.4.3; tariff 8.7
      severity: doubt
      description: From the first day for which a provider records a filing, each of its days has one by day 60.
      column: is_filed
      message: >
        {provider} records its filings, but has none for {start_date}, which was due by {submission_due_date}.
        PJM pays nothing for a day that is not filed. Add it to submissions, or set official = true to forfeit
        every such day.

# Capacity is assessed on the minutes that were called, so only the event's energy is held.
- judges: staging.stg_events
  feed: events
  holds: settlement
  query: |
    with called as (
        select distinct event_id, registration_id, event_date
        from intermediate.int_emergency_calls where unpaid_because is null
    )
    select distinct
        events.event_id as subject, file, line, least_event_minutes,
        called.registration_id as held_id, event_date as start_date, event_date as end_date,
        date_diff('minute', start_utc, end_utc) as minutes
    from staging.stg_events as events
    join called
        on events.event_id = called.event_id
        and coalesce(events.registration_id = called.registration_id, true)
    cross join seeds.energy_terms
    where kind in ('emergency', 'pre_emergency') and refused_by is null
  rules:
    - code: emergency_too_short
      section: Tariff 8.8
      severity: doubt
      description: A request to reduce load that earns energy lasts at least an hour.
      expect: expect_column_pair_values_a_to_be_greater_than_b
      arguments: {column_A: minutes, column_B: least_event_minutes, or_equal: true}
      message: It lasts {minutes} minutes, and no request is for under {least_event_minutes}. Check its start and end.
