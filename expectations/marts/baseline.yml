- judges: marts.cbl_hours
  query: |
    select
        registration_id || ' on ' || operating_date as subject, max(missing_date) as missing_date,
        count_if(status = 'missing_wsa_factor')::int as hours_without_factor,
        count_if(status = 'wsa_factors_differ')::int as hours_with_several_factors,
        count_if(status = 'missing_weather_station')::int as hours_without_station,
        count_if(status = 'missing_temperature')::int as hours_without_temperature,
        count_if(status = 'no_hours_to_match')::int as unmatched_hours
    from marts.reduction_hours
    semi join (from marts.cbl_methods where adjustment = 'wsa' or form = 'closest_days')
        using (cbl_method)
    group by registration_id, operating_date
  rules:
    - code: missing_wsa_factor
      section: Manual 11, 10.4.2
      severity: warning
      description: A weather-sensitive baseline has a factor.
      column: hours_without_factor
      expect: to_be_between
      arguments: {max_value: 0}
      message: >
        Held, as it has no weather factor. Give wsa_kw_per_degree_f, or rows in the wsa_factors or
        wsa_fits feed.
    - code: wsa_factors_differ
      section: Manual 11, 10.4.2; tariff 1.5A.10
      severity: warning
      description: An aggregate has one weather factor, as it has one baseline.
      column: hours_with_several_factors
      expect: to_be_between
      arguments: {max_value: 0}
      message: >
        Held, as its rows differ in wsa_kw_per_degree_f. Give one factor, for the sum of its
        locations' load.
    - code: missing_weather_station
      section: Manual 11, 10.4.2
      severity: warning
      description: The zone of a weather-sensitive baseline has a weather station.
      column: hours_without_station
      expect: to_be_between
      arguments: {max_value: 0}
      message: Held, as its zone has no weather station. Name one in the weather_stations feed.
    - code: missing_temperature
      section: Manual 11, 10.4.2
      severity: warning
      description: The event hours have a temperature on the event day and on each day used.
      column: hours_without_temperature
      expect: to_be_between
      arguments: {max_value: 0}
      message: >
        Held, as its zone's station lacks a temperature on {missing_date}. Add it to the weather feed.
    - code: no_hours_to_match
      section: Manual 11, 10.4.2; the method is an assumption
      severity: warning
      description: An event on a match-day baseline leaves hours to compare days by.
      column: unmatched_hours
      expect: to_be_between
      arguments: {max_value: 0}
      message: Held, as the event leaves no hours to match days by. It needs another method.

# The first and last hours of a day type may lie up to a week inside the two years.
- judges: marts.wsa_factors
  feed: wsa_fits
  query: |
    with fitted as (
        select distinct registration_id, fitted_from_date, fitted_to_date, fitted_month_count
        from marts.wsa_factors
        where source = 'wsa_fits'
    )
    select
        registration_id as subject, file, line, fitted_from_date, fitted_to_date, fitted_month_count,
        fitted_month_count >= wsa_history_months
            and fitted_from_date + to_months(wsa_history_months) <= fitted_to_date + 7 as has_history
    from raw.wsa_fits
    cross join seeds.baseline_limits
    left join fitted using (registration_id)
  rules:
    - code: wsa_fit_failed
      section: Manual 11, 10.4.2
      severity: warning
      description: A weather factor that was asked for can be fitted.
      column: fitted_month_count
      expect: to_not_be_null
      message: >
        No factor could be fitted. It needs a registration, and in each range ten hours at different
        temperatures that have both readings and weather.
    - code: wsa_history_short
      section: Manual 11, 10.4.2
      severity: warning
      waivable: true
      description: A fitted weather factor rests on two years of data.
      column: has_history
      message: >
        Its factor rests on {fitted_month_count} months, {fitted_from_date} to {fitted_to_date}.
        PJM expects two years, unless it grants an exception.

# Each registration as it now stands, with its latest certification. In a workspace that has never
# certified, nothing here is checked.
- judges: marts.cbl_certifications
  feed: registrations
  query: |
    with today as (select as_of_date as today from run.as_of),
    registrations as (
        select registration_id, cbl_method, participants, file, line
        from intermediate.int_registration_spans, today
        where sells_economic_energy
        qualify row_number() over (
            partition by registration_id
            order by case when end_date >= today then start_date end nulls last, start_date desc
        ) = 1
    ),
    latest as (
        from marts.cbl_certifications
        where as_of_date <= (select today from today)
        qualify as_of_date = max(as_of_date) over (partition by registration_id, cbl_method)
    ),
    first_tests as (
        select registration_id, min(as_of_date) as tested_on from marts.cbl_certifications group by all
    ),
    filings as (
        select registration_id, min(notified_on) as filed_by from raw.registration_reviews group by all
    )
    select
        registrations.registration_id as subject, registrations.cbl_method, file, line,
        standard.status, standard.as_of_date, standard.last_date, standard.data_day_count,
        standard.first_hour_ending, standard.last_hour_ending,
        round(100 * standard.rrmse, 1) as default_percent, round(100 * own.rrmse, 1) as percent,
        own.status as own_status, exists (from latest) as is_any_certified,
        standard.status is not null as was_default_tested,
        tested_on, filed_by,
        own.is_passing,
        not standard.is_variable as is_not_variable,
        case when not own.is_default then own.is_qualifying end as is_qualifying,
        case when participants is null then
            standard.data_day_count >= test_days
            and standard.data_day_count = standard.last_date - standard.first_date + 1
        end as is_unbroken,
        standard.as_of_date - standard.last_date as data_age_days, oldest_data_days,
        standard.first_hour_ending = first_test_hour_ending
            and standard.last_hour_ending = last_test_hour_ending as has_standard_hours
    from registrations
    cross join seeds.baseline_limits
    left join first_tests using (registration_id)
    left join filings using (registration_id)
    left join latest as own using (registration_id, cbl_method)
    left join latest as standard
        on registrations.registration_id = standard.registration_id and standard.is_default
  rules:
    - code: baseline_uncertified
      section: Manual 11, 10.2.5
      severity: warning
      description: An economic registration's baseline method has been certified.
      column: own_status
      expect: to_not_be_null
      arguments:
        row_condition:
          {type: comparison, column: {name: is_any_certified}, operator: "==", parameter: true}
      message: Its method {cbl_method} has not been tested. Run `negawatt certify`.
    - code: certified_after_filing
      section: Manual 11, 10.2.5
      severity: warning
      waivable: true
      description: A baseline is certified before its registration goes out for review.
      expect: expect_column_pair_values_a_to_be_greater_than_b
      arguments: {column_A: filed_by, column_B: tested_on, or_equal: true}
      message: It was filed by {filed_by}, but its first certification here is as of {tested_on}.
    - code: default_rrmse_missing
      section: Manual 11, 10.2.5
      severity: warning
      description: The default method's RRMSE is worked out.
      column: default_percent
      expect: to_not_be_null
      arguments:
        row_condition:
          {type: comparison, column: {name: was_default_tested}, operator: "==", parameter: true}
      message: The default method could not be tested ({status}). Add readings and certify again.
    - code: baseline_inaccurate
      section: Manual 11, 10.2.5
      severity: warning
      waivable: true
      description: The registered method's RRMSE is at most 20%.
      column: is_passing
      message: >
        {cbl_method} has an RRMSE of {percent}%. Register an alternative that qualifies, or ask for
        PJM's approval.
    - code: variable_load
      section: Manual 11, 10.2.5; tariff 1.5A.6
      severity: warning
      description: The default method's RRMSE is at most 20%, so the load is not variable.
      column: is_not_variable
      message: The default method has an RRMSE of {default_percent}%. Register the load as variable.
    - code: alternative_not_qualifying
      section: Manual 11, 10.2.5
      severity: warning
      waivable: true
      description: A registered alternative passes, and is more accurate than the default.
      column: is_qualifying
      message: >
        {cbl_method} has an RRMSE of {percent}% against the default's {default_percent}%, so it
        does not qualify as an alternative.
    - code: certification_data_broken
      section: Manual 11, 10.2.5; tariff 1.5A.6
      severity: warning
      waivable: true
      description: The test has 60 unbroken days of readings. A residential sample is exempt.
      column: is_unbroken
      message: >
        The test's {data_day_count} days of readings are too few or have gaps, so PJM must review it.
    - code: certification_data_old
      section: Manual 11, 10.2.5
      severity: warning
      waivable: true
      description: The test's newest reading is at most 60 days old.
      expect: expect_column_pair_values_a_to_be_greater_than_b
      arguments: {column_A: oldest_data_days, column_B: data_age_days, or_equal: true}
      message: The test of {as_of_date} has no readings after {last_date}, so PJM must review it.
    - code: certification_hours_changed
      section: Manual 11, 10.2.5
      severity: warning
      waivable: true
      description: Simulated events are in HE14-19.
      column: has_standard_hours
      message: The test used HE{first_hour_ending}-{last_hour_ending}, which PJM must approve.

- judges: intermediate.int_new_certifications
  query: |
    with named as (
        select 'method' as kind, unnest(split(argument, chr(10))) as subject
        from run.task_certify_methods
        union all
        select 'registration', unnest(split(argument, chr(10))) from run.task_certify_registrations
    )
    select
        subject,
        (select string_agg(cbl_method, ', ' order by cbl_method) from intermediate.int_cbl_methods)
            as known_methods,
        case kind when 'method' then subject in (select cbl_method from intermediate.int_cbl_methods) end
            as is_method,
        case kind when 'registration' then
            subject in (select registration_id from intermediate.int_new_certifications)
        end as is_registration
    from named
    union all by name
    select
        'negawatt.toml' as subject,
        certification_last_hour_ending between certification_first_hour_ending and 24 as has_hours
    from run.settings, run.task_certify
  rules:
    - code: certify_unknown_method
      section: Manual 11, 10.4.2
      severity: error
      description: A method that `certify` is asked for is a known one.
      column: is_method
      message: There is no such method. Use one of {known_methods}.
    - code: certify_unknown_registration
      section: Manual 11, 10.2.5
      severity: error
      description: A registration that `certify` is asked for sells economic energy.
      column: is_registration
      message: There is no such economic registration.
    - code: certify_without_hours
      section: Manual 11, 10.2.5
      severity: error
      description: Simulated events have hours.
      column: has_hours
      message: certification_last_hour_ending must be from certification_first_hour_ending to 24.

# A change can show only in 49 days of readings: three weeks, each against four weeks before.
- judges: intermediate.int_load_changes
  feed: meter
  query: |
    with measured as (
        select location_id from intermediate.int_location_days group by all having count(*) >= 49
    ),
    registrations as (
        select registration_id, bool_and(location_id in (from measured)) as is_measured
        from intermediate.int_registration_locations
        semi join (from intermediate.int_registration_spans where sells_economic_energy)
            using (subject_id)
        group by registration_id
    )
    select
        registration_id as subject, first_date, last_date, round(kwh) as kwh,
        round(earlier_kwh) as earlier_kwh,
        case when first_date is not null then false when is_measured then true end as is_steady
    from registrations left join intermediate.int_load_changes using (registration_id)
  rules:
    - code: significant_load_change
      section: Manual 11, 10.4.2
      severity: warning
      waivable: true
      description: No change moves over half of the hours by 20% or more for over twenty days.
      column: is_steady
      message: >
        From {first_date} to {last_date}, over half of each day's hours are 20% or more from those
        four weeks earlier ({kwh} kWh against {earlier_kwh}). Tell PJM of a significant change.
