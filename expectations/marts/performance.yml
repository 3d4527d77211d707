- judges: intermediate.int_performance_days
  feed: assessment_intervals
  query: |
    select
        concat_ws(' ', provider, zone, program, event_id) as subject, operating_date,
        coalesce(charge_held_by, 'ok') as status, if_assessed_usd,
        if(has_bonus, bonus_held_by is distinct from 'missing_bonus_rate', null) as has_bonus_rate,
        if(program = 'prd', lacks is null, null) as has_prd_readings
    from intermediate.int_performance_days
  rules:
    - code: missing_assessment_intervals
      section: Manual 18, 8.4A
      severity: warning
      description: It is known which of an event's intervals were Performance Assessment Intervals.
      column: status
      expect: to_not_be_in_set
      arguments: {value_set: [missing_assessment_intervals]}
      message: >
        Its charge is held, and would be ${if_assessed_usd} if every interval was assessed. Add
        all of its intervals on {operating_date} to the assessment_intervals feed, or set the event's is_assessed.
    - code: assessment_contradicted
      section: Manual 18, 8.4A
      severity: warning
      description: Events and assessment_intervals agree on which intervals were assessed.
      column: status
      expect: to_not_be_in_set
      arguments: {value_set: [assessment_contradicted]}
      message: >
        An event's is_assessed and the assessment_intervals feed, or two rows of either, disagree about
        {operating_date}. Its charge is held, and would be ${if_assessed_usd} if every interval was
        assessed. Correct one, or leave is_assessed blank.
    - code: reserve_area_not_given
      section: Manual 18, 8.4A
      severity: warning
      description: Where only the reserve sub-zone was assessed, each location says whether it lies there.
      column: status
      expect: to_not_be_in_set
      arguments: {value_set: [reserve_area_not_given]}
      message: >
        Only the reserve sub-zone was assessed for part of {operating_date}, so its charge is held. Give
        each location's reserve_area: the sub-zone, or RTO for one outside it.
    - code: missing_bonus_rate
      section: Manual 18, 8.4A
      severity: warning
      description: An interval with bonus MW has the rate that PJM paid.
      column: has_bonus_rate
      message: Its bonus credit is held. Give bonus_rate for {operating_date} in assessment_intervals.
    - code: prd_day_incomplete
      section: Manual 18, 3A.6.2A
      severity: warning
      description: Measured PRD has a reading for every hour of the day.
      column: has_prd_readings
      message: >
        A location lacks an hour of {operating_date}. What it could change is held until its readings are
        due, and after that it delivers nothing. Add its readings.

- judges: intermediate.int_capacity_measured_intervals
  feed: meter
  query: |
    with measured as (
        select distinct registration_id, operating_date
        from intermediate.int_capacity_measured_intervals where test_id is null
    )
    select
        concat(members.location_id, ' on ', measured.operating_date) as subject,
        coalesce(days.is_complete, false) as is_complete
    from measured
    inner join intermediate.int_registration_locations as members
        on measured.registration_id = members.registration_id
        and measured.operating_date between members.start_date and members.end_date
    left join intermediate.int_location_days as days
        on members.location_id = days.location_id and measured.operating_date = days.operating_date
  rules:
    - code: assessed_day_incomplete
      section: Manual 18, 8.6
      severity: warning
      description: A measured location has a reading for every hour of the day.
      column: is_complete
      message: Some readings are missing, and PJM asks for the whole day. Add them to the meter feed.

- judges: intermediate.int_tests
  feed: events
  query: |
    select concat(provider, ' in ', zone, ' in ', test_id) as subject, bool_and(is_valid) as is_valid
    from intermediate.int_tests
    where program = 'capacity'
    group by provider, zone, test_id
  rules:
    - code: not_a_test
      section: Manual 18, 8.7
      severity: warning
      description: A test has the length, hours, day and month that its year asks for.
      column: is_valid
      message: >
        It is no test, and holds the charge of a registration that has no other. From 2023/2024 a test
        lasts two hours between 11:00 and 18:00 of a working day, June to March or a retest in May. An event may be elected from
        2024/2025, if it has 30 minutes of an hour within availability.

- judges: marts.prd_tests
  feed: prd_tests
  query: |
    select concat_ws(' ', provider, zone, start_utc, 'UTC') as subject, status from marts.prd_tests
  rules:
    - code: prd_not_a_test
      section: Manual 18, 3A.6.3, 3A.6.3A
      severity: warning
      description: A PRD test has the length, hours and day that its year asks for.
      column: status
      expect: to_not_be_in_set
      arguments: {value_set: [not_a_test]}
      message: >
        It is no test, and holds the penalty of a registration that has no other.
        In 2022/2023 a test lasts an hour between 10:00 and 22:00,
        May to October; after that, two hours between 11:00 and 18:00 of a working day.

- judges: intermediate.int_test_charges
  query: |
    select
        concat_ws(' ', provider, zone, product, delivery_year) as subject,
        coalesce(held_by, 'ok') as status
    from intermediate.int_test_charges
  rules:
    - code: missing_test
      section: Manual 18, 8.7, 3A.6.3A
      severity: warning
      description: In a finished year each registration was tested, or measured in an assessment.
      column: status
      expect: to_not_be_in_set
      arguments: {value_set: [missing_test]}
      message: >
        Its test charge is held. Add the test, elect an event with is_elected_test, or add the
        year's assessment_intervals.

- judges: intermediate.int_comparable_day_loads
  feed: comparable_days
  query: |
    select distinct concat(location_id, ' on ', operating_date) as subject, is_named, comparable_date
    from intermediate.int_comparable_day_loads
    where comparable_date is not null
  rules:
    - code: comparable_day_not_named
      section: Manual 19, Attachment A
      severity: warning
      description: The provider names a location's comparable day.
      column: is_named
      message: The closest, {comparable_date}, is used. Name the day in the comparable_days feed.

- judges: intermediate.int_capacity_commitments
  feed: capacity_commitments
  query: |
    select
        concat_ws(' ', provider, zone, product, delivery_year) as subject, file, line, product,
        coalesce(refused_by, 'ok') as status
    from intermediate.int_capacity_commitments
  rules:
    - code: commitment_product_ended
      section: Manual 18, 4.3.1
      severity: warning
      description: A commitment to Limited, Extended Summer or Annual is for 2019/2020 or earlier.
      column: status
      expect: to_not_be_in_set
      arguments: {value_set: [product_ended]}
      message: There is no {product} product in that year, so it is held. Use capacity_performance.
    - code: commitment_below_zero
      section: Manual 18, 4.7.2
      severity: warning
      description: No more is bought back, sold or replaced on a day than was committed.
      column: status
      expect: to_not_be_in_set
      arguments: {value_set: [commitment_below_zero]}
      message: Its rows add up to less than zero on some days, which are held. Check their MW and dates.

- judges: marts.capacity_nominations
  feed: nominations
  query: |
    select
        concat_ws(' ', provider, commitment_zone, product, delivery_year) as subject,
        min(file) as file, min(line) as line,
        (provider, commitment_zone, replace(product, 'summer_period', 'capacity_performance'), delivery_year) in (
            select (provider, zone, replace(product, 'summer_period', 'capacity_performance'), delivery_year)
            from intermediate.int_capacity_commitments
        ) as is_committed
    from marts.capacity_nominations
    where
        status = 'ok'
        and delivery_year in (select delivery_year from intermediate.int_capacity_commitments)
    group by provider, commitment_zone, product, delivery_year
  rules:
    - code: nomination_not_committed
      section: Manual 18, 4.3.5
      severity: warning
      description: In a year with commitments, what is nominated stands behind one.
      column: is_committed
      message: No commitment has this provider, zone and product, so it earns and owes nothing.
