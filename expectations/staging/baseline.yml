- judges: intermediate.int_cbl_methods
  feed: cbl_methods
  holds: cbl_method
  query: |
    select
        cbl_method as subject, file, line,
        cbl_method not in (from intermediate.int_cbl_methods select cbl_method where is_standard)
            as has_own_name
    from raw.cbl_methods
  rules:
    - code: standard_method_redefined
      section: Manual 11, 10.4.2
      severity: error
      description: An alternative baseline method has a name of its own.
      column: has_own_name
      message: This is a standard method, which stays as it is. Give the row another name.

- judges: intermediate.int_registration_spans
  feed: registrations
  holds: registration
  query: |
    with decided as (
        select registration_id, arg_max(cbl_method, (decided_on, proposed_on)) as agreed_method
        from raw.cbl_proposals
        where decided_on <= (select as_of_date from run.as_of)
        group by registration_id
    )
    select
        registration_id as subject, start_date, end_date, file, line, cbl_method, agreed_method, is_economic
    from intermediate.int_registration_spans
    left join (select cbl_method, is_economic from intermediate.int_cbl_methods) using (cbl_method)
    left join decided using (registration_id)
    where sells_economic_energy
  rules:
    - code: agreed_baseline_not_used
      section: Manual 11, 10.2.5
      severity: error
      description: An agreed alternative baseline is used from the start of the registration.
      expect: expect_column_pair_values_to_be_equal
      arguments: {column_A: cbl_method, column_B: agreed_method}
      message: cbl_method is {cbl_method} from {start_date}. Make it {agreed_method}, as agreed.
    - code: baseline_not_economic
      section: Manual 11, 10.4.2 and 10.4.5
      severity: error
      description: An economic registration does not name the emergency baseline, `hour_before`.
      column: is_economic
      message: cbl_method is {cbl_method}, which is for emergencies alone. Clear it, or name a customer baseline.

# A unit runs on a day when it tops 1% of its capability, and normally runs if it does so on over
# half of the days without dispatch. A stated normal output of 0 is then an error, and a blank a doubt.
- judges: intermediate.int_registration_locations
  feed: registrations
  holds: registration
  query: |
    with generators as (
        select members.*
        from intermediate.int_registration_locations as members
        join intermediate.int_registration_spans as spans using (subject_id)
        where spans.cbl_method = 'metered_generation'
    ),
    days as (
        select
            subject_id, registration_id, location_id, operating_date,
            max(greatest(kwh, exported_kwh)) > 0.01 * max(capability_kw) as has_run
        from generators join marts.meter_hours using (location_id)
        where kwh is not null
        group by all
    ),
    called as (select distinct location_id, operating_date from intermediate.int_event_location_hours),
    history as (
        select subject_id, location_id, count(*) as days, count(*) filter (has_run) as running_days
        from days anti join intermediate.int_dispatch_members using (registration_id, operating_date)
        anti join called using (location_id, operating_date)
        group by all
    )
    select
        registration_id as subject, start_date, end_date, file, line, location_id, days, running_days,
        case when normal_output_kw is not null then normal_output_kw > 0 or 2 * running_days <= days end
            as is_as_stated,
        if(normal_output_kw is null, location_id, registration_id) as held_id, location_id as doubted,
        normal_output_kw is not null or 2 * running_days <= days as is_idle_or_stated
    from generators left join history using (subject_id, location_id)
  rules:
    - code: generator_not_idle
      section: Manual 11, 10.4.1, 10.4.2
      severity: error
      description: A generator that is registered with no normal output is normally idle.
      column: is_as_stated
      message: >
        normal_output_kw is 0, but {location_id} ran on {running_days} of {days} days without
        dispatch. Give what it normally makes.
    - code: normal_output_missing
      section: Manual 11, 10.4.1, 10.4.2
      severity: doubt
      holds: generator_output
      description: A generator that normally runs has its normal output registered.
      column: is_idle_or_stated
      message: >
        {location_id} ran on {running_days} of {days} days without dispatch, yet all of its output
        would count as reduction. Give its normal_output_kw.
