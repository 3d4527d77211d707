- judges: intermediate.int_performance_days
  feed: assessment_intervals
  query: |
    select
        concat_ws(' ', provider, zone, program, event_id) as subject, operating_date,
        coalesce(held_by, 'ok') as status, if_assessed_usd,
        if(has_bonus and held_by is null, bonus_usd is not null, null) as has_bonus_rate,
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
        {operating_date} to the assessment_intervals feed, or set the event's is_assessed.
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
      message: A location lacks an hour of {operating_date}, and delivers nothing. Add its readings.

- judges: intermediate.int_capacity_measured_intervals
  feed: meter
  query: |
    with measured as (
        select distinct registration_id, operating_date
        from intermediate.int_capacity_measured_intervals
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

- judges: intermediate.int_assessment_intervals
  feed: events
  query: |
    select
        events.event_id as subject, events.file, events.line, count(assessed.is_pai) as pai_count
    from staging.stg_events as events
    left join intermediate.int_assessment_intervals as assessed
        on assessed.is_pai and events.zone in (assessed.whole_zone, assessed.sub_zone)
        and assessed.interval_start_utc >= events.start_utc
        and assessed.interval_start_utc < events.end_utc
    where not events.is_assessed and events.kind <> 'test' and events.refused_by is null
    group by all
  rules:
    - code: assessment_contradicted
      section: Manual 18, 8.4A
      severity: warning
      description: An event that was not assessed has no Performance Assessment Interval.
      column: pai_count
      expect: to_be_between
      arguments: {max_value: 0}
      message: is_assessed is false, but the feed or another event says otherwise, and that stands.

- judges: intermediate.int_assessment_intervals
  feed: assessment_intervals
  query: |
    select
        file as subject, file, min(line) as line,
        (select count(reserve_area) from staging.stg_locations) as placed_count
    from raw.assessment_intervals
    where pai_description = 'pai_in_active_subzone'
    group by file
  rules:
    - code: reserve_area_not_given
      section: Manual 18, 8.4A
      severity: warning
      description: Where the reserve sub-zone was assessed, the locations say which lie in it.
      column: placed_count
      expect: to_be_between
      arguments: {min_value: 1}
      message: No location has a reserve_area, so none is assessed. Give it for those in the sub-zone.

- judges: intermediate.int_capacity_tests
  feed: events
  query: |
    with tests as (
        select
            *, round(delivered_kw - nominated_kw, 6) < 0 as has_failed,
            month(operating_date) between 6 and 10 as is_summer
        from intermediate.int_capacity_tests
    ),
    shares as (
        select
            *,
            sum(if(has_failed, nominated_kw, 0)) over same_test / sum(nominated_kw) over same_test
                as failed_share
        from tests where is_valid and not is_elected
        window same_test as (partition by provider, zone, event_id)
    ),
    retests as (
        select
            provider, zone, product, registration_id, event_id,
            lag(has_failed) over in_order and (
                is_summer = first_value(is_summer) over in_order
                and (
                    month(operating_date) <> retest_month
                    or month(first_value(operating_date) over in_order) = test_last_month
                )
            ) and (
                row_number() over in_order = 2
                or first_value(failed_share) over in_order < retest_failed_share
            ) as is_allowed,
            row_number() over in_order as number
        from shares, seeds.capacity_limits
        window in_order as (
            partition by provider, zone, product, delivery_year, registration_id order by start_utc
        )
    )
    select
        concat(provider, ' in ', zone, ' in ', event_id) as subject, bool_and(is_valid) as is_valid,
        bool_and(is_allowed) filter (number > 1) as is_retest_allowed
    from tests
    left join retests using (provider, zone, product, registration_id, event_id)
    group by provider, zone, event_id
  rules:
    - code: not_a_test
      section: Manual 18, 8.7
      severity: warning
      description: A test has the length, hours, day and month that its year asks for.
      column: is_valid
      message: >
        It is no test, and has no result. From 2023/2024 a test lasts two hours between 11:00 and
        18:00 of a working day, June to March or a retest in May. An event may be elected from
        2024/2025, if it has 30 minutes of an hour within availability.
    - code: retest_outside_limits
      section: Manual 18, 8.7(3)
      severity: warning
      description: A retest is of those that failed, in the same season, and only once if 25% failed.
      column: is_retest_allowed
      message: >
        It retests a registration that passed, or is in another season, or is one retest too many.
        Its result is used. Check that PJM accepted it.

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
        It is no test, and has no result. In 2022/2023 a test lasts an hour between 10:00 and 22:00,
        May to October; after that, two hours between 11:00 and 18:00 of a working day.

- judges: intermediate.int_prd_registration_tests
  feed: prd_tests
  query: |
    with tests as (
        select
            provider, zone, delivery_year, start_utc, min(operating_date) as operating_date,
            month(min(operating_date)) between 6 and 10 as is_summer,
            sum(if(is_passed, 0, nominal_kw)) / nullif(sum(nominal_kw), 0) as failed_share
        from intermediate.int_prd_registration_tests
        where is_valid and held_by is null
        group by provider, zone, delivery_year, start_utc
    )
    select
        concat_ws(' ', provider, zone, start_utc, 'UTC') as subject,
        row_number() over in_order = 1
        or first_value(failed_share) over in_order < retest_failed_share
        or (
            delivery_year[:4]::int >= two_hour_test_first_year
            and row_number() over in_order = 2
            and is_summer = first_value(is_summer) over in_order
            and (
                month(operating_date) <> retest_month
                or month(first_value(operating_date) over in_order) in (test_last_month, retest_month)
            )
        ) as is_allowed
    from tests, seeds.capacity_limits
    window in_order as (partition by provider, zone, delivery_year order by start_utc)
  rules:
    - code: prd_retest_outside_limits
      section: Manual 18, 3A.6.3, 3A.6.3A
      severity: warning
      description: If 25% of PRD failed, it has one retest, in the same season; in 2022/2023, none.
      column: is_allowed
      message: >
        25% or more failed the first test, and this retest is in another season or is one too many.
        Its result is used. Check that PJM accepted it.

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
