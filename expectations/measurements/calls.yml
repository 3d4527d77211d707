- judges: intermediate.int_event_location_hours
  feed: events
  holds: capacity_call
  query: |
    select
        registration_id as subject, event_id, event_id as held_event_id,
        operating_date as start_date, operating_date as end_date,
        bool_and(sure_bits = interval_bits) as is_sure, not bool_or(is_program_assumed) as names_program,
        concat_ws(' ', event_id, min(called_from_utc), max(called_until_utc)) as doubted
    from intermediate.int_event_location_hours
    group by registration_id, event_id, operating_date
  rules:
    - code: call_reach_unknown
      section: Manual 18, 4.3.1
      severity: doubt
      description: Where an event calls by product or lead time, it is known which rows call each location.
      column: is_sure
      message: >
        {event_id} calls by product or lead time, and a location of this registration has no usable
        nomination, or a lead time over 30 minutes and a blank lead_time_approved. Give that in the
        nominations feed. If accepted, it counts as called by every row that may have reached it.
    - code: program_assumed
      section: Manual 18, 4.3.5; Manual 11, 10.2.1
      severity: doubt
      description: A registration that a pre-emergency event may call says whether it is emergency or pre-emergency.
      column: names_program
      message: >
        Its program is only Full or Capacity Only, and {event_id} calls the pre-emergency programs alone.
        In the registrations feed, write Emergency or Pre-Emergency before it. If accepted, it counts as called.

- judges: staging.stg_events
  feed: events
  query: |
    with calls as (
        select events.*, first_hour.operating_date as start_date, last_hour.operating_date as end_date
        from staging.stg_events as events
        join intermediate.int_calendar_hours as first_hour
            on date_trunc('hour', start_utc) = first_hour.hour_start_utc
        join intermediate.int_calendar_hours as last_hour
            on date_trunc('hour', end_utc - interval 1 second) = last_hour.hour_start_utc
        where refused_by is null and not is_rto
    ),
    known as (
        select zone as name from seeds.zone_ldas
        union select zone from staging.stg_location_periods
        union select sub_zone from staging.stg_location_periods
    ),
    listed as (
        select
            event_id, calls.zone, registration_id, calls.file, calls.line, calls.start_date, calls.end_date,
            bool_or(list_contains([members.zone, members.sub_zone], calls.zone)) as is_placed,
            min(members.zone) as meant
        from calls
        join intermediate.int_registration_locations as members using (registration_id)
        where calls.start_date between members.start_date and members.end_date
        group by all
    )
    select
        event_id as subject, event_id as held_event_id, 'capacity_call' as holds, registration_id as held_id,
        file, line, start_date, end_date, zone, meant, is_placed, concat_ws(' ', zone, registration_id) as doubted
    from listed
    union all by name
    select
        event_id as subject, event_id as held_event_id, 'zone_call' as holds, name as held_zone,
        file, line, start_date, end_date, zone, name as meant, zone = name as is_placed, zone as doubted
    from calls, known
    where registration_id is null and name is not null
    qualify rank() over (partition by file, line order by levenshtein(zone[:100], name[:100])) = 1
  rules:
    - code: event_zone_unknown
      section: Input format
      severity: doubt
      holds: zone_call
      description: An event names a known zone or sub-zone, and one in which a registration that it lists lies.
      column: is_placed
      message: zone is {zone}, so this row calls nobody. If it is meant for {meant}, write that.

# Today's products are dispatched once, however many calls overlap.
- judges: intermediate.int_event_location_hours
  feed: events
  holds: capacity_response
  query: |
    with hours as (
        select
            event_id, registration_id, operating_date,
            count(*) over same_hour = 1
            or max(called_from_utc) over same_hour >= min(called_until_utc) over same_hour as is_alone
        from intermediate.int_event_location_hours
        join staging.stg_nominations using (registration_id, location_id)
        where operating_date between first_date and last_date
            and product not in ('capacity_performance', 'summer_period')
        window same_hour as (partition by registration_id, location_id, hour_start_utc)
    )
    select
        event_id as subject, event_id as held_event_id, registration_id as held_id,
        operating_date as start_date, operating_date as end_date, bool_and(is_alone) as stands_alone
    from hours
    group by event_id, registration_id, operating_date
  rules:
    - code: events_overlap
      section: Tariff DD-1 K
      severity: doubt
      description: A location of an older product is in one event at a time.
      column: stands_alone
      message: >
        Another event calls some of its locations at that time, and the older products answer for both.
        If they are one call, give them one id.

- judges: intermediate.int_tests
  feed: events
  holds: test
  query: |
    select
        registration as subject, test_id, operating_date as start_date, operating_date as end_date,
        is_retest_allowed, test_id as doubted
    from intermediate.int_tests
    where program = 'capacity'
  rules:
    - code: retest_outside_limits
      section: Manual 18, 8.7
      severity: doubt
      description: A retest is in the same season, and is the only one if 25% failed. One event at most is elected.
      column: is_retest_allowed
      message: >
        {test_id} is in another season than the first test, or is one retest or election too many. If PJM
        accepted it, accept this and its result is used. Otherwise take it out.

- judges: intermediate.int_tests
  feed: prd_tests
  holds: prd_test
  query: |
    select
        registration as subject, test_id, operating_date as start_date, operating_date as end_date,
        is_retest_allowed, test_id as doubted
    from intermediate.int_tests
    where program = 'prd'
  rules:
    - code: prd_retest_outside_limits
      section: Manual 18, 3A.6.3, 3A.6.3A
      severity: doubt
      description: If 25% of PRD failed, it has one retest, in the same season; in 2022/2023, none.
      column: is_retest_allowed
      message: >
        25% or more failed the first test, and the retest at {test_id} UTC is in another season or is one
        too many. If PJM accepted it, accept this and its result is used. Otherwise take it out.
