cbl_method_form:
  given: &method
    raw.cbl_methods:
      - {cbl_method: after, form: event_day, hours_before: 0, hours_after: 1}
      - {cbl_method: own, day_types: 3, weekday_basis_days: 10, weekend_basis_days: 6,
         window_days: 60, drop_lowest_days: 5, fill_with: recent, adjustment: saa,
         adjustment_start_hours: 3, adjustment_hours: 3}
  breaks: {raw.cbl_methods: {calculation: mode}}
cbl_method_days:
  given: *method
  breaks: {raw.cbl_methods: {drop_lowest_days: 6}}
cbl_method_fill:
  given: *method
  breaks: {raw.cbl_methods: {exclude_curtailment_days: false}}
cbl_method_adjustment:
  given: *method
  breaks: {raw.cbl_methods: {adjustment_hours: 4}}
cbl_method_hours:
  given: *method
  breaks: {raw.cbl_methods: {form: daily_minimum}}
temperature_range:
  given: {raw.weather: [{station: RIC, temperature_f: 130}]}
  breaks: {raw.weather: {temperature_f: 999.9}}
wsa_range_invalid:
  given:
    raw.wsa_factors:
      - {registration_id: R1, to_temperature_f: 70, kw_per_degree_f: 1}
      - {registration_id: R1, from_temperature_f: 70, kw_per_degree_f: 9}
  breaks: {raw.wsa_factors: {from_temperature_f: 69}}
wsa_fit_hours:
  given: &fit
    raw.wsa_fits:
      - {registration_id: R1, start_date: 2023-06-01, end_date: 2025-05-31, set_points_f: "55 72.5",
         day_types: weekday_sunday_holiday, first_hour_ending: 24}
  breaks: {raw.wsa_fits: {day_types: monday}}
wsa_fit_set_points:
  given: *fit
  breaks: {raw.wsa_fits: {ranges: 2}}
sample_without_participants:
  given: &terms
    raw.registrations: [{registration_id: R1, participants: 1, normal_output_kw: 0}]
  breaks: {raw.registrations: {participants: 0}}
normal_output_negative:
  given: *terms
  breaks: {raw.registrations: {normal_output_kw: -1}}

standard_method_redefined:
  given: {raw.cbl_methods: [{cbl_method: mbl_2}]}
  breaks: {raw.cbl_methods: {cbl_method: mbl}}
agreed_baseline_not_used:
  given:
    intermediate.int_registration_spans:
      - {registration_id: R1, cbl_method: mbl, sells_economic_energy: true}
    run.as_of: [{as_of_date: 2025-07-01}]
    raw.cbl_proposals:
      - {registration_id: R1, cbl_method: mbl, proposed_on: 2025-05-01, decided_on: 2025-05-20}
      - {registration_id: R1, cbl_method: same_day, proposed_on: 2025-06-01, decided_on: 2025-07-02}
  breaks: {raw.cbl_proposals: {decided_on: 2025-07-01}}
baseline_not_economic:
  given:
    intermediate.int_registration_spans:
      - {registration_id: E1, cbl_method: hour_before, sells_economic_energy: false}
      - {registration_id: R1, cbl_method: same_day, sells_economic_energy: true}
  breaks: {intermediate.int_registration_spans: {cbl_method: hour_before}}
generator_not_idle:
  given: &generator
    intermediate.int_registration_spans: [{subject_id: s, cbl_method: metered_generation}]
    intermediate.int_registration_locations:
      - {subject_id: s, registration_id: R1, location_id: L1, capability_kw: 1000, normal_output_kw: 0}
    intermediate.int_dispatch_members: [{registration_id: R1, operating_date: 2025-07-01}]
    marts.meter_hours:
      - {location_id: L1, operating_date: 2025-07-01, kwh: 900}
      - {location_id: L1, operating_date: 2025-07-02, kwh: 900}
      - {location_id: L1, operating_date: 2025-07-03, kwh: 10}
  breaks: {marts.meter_hours: {kwh: 11}}
normal_output_missing:
  given:
    <<: *generator
    intermediate.int_registration_locations:
      - {subject_id: s, registration_id: R1, location_id: L1, capability_kw: 1000}
  breaks: {marts.meter_hours: {kwh: 11}}

missing_wsa_factor:
  given: &weather
    marts.reduction_hours:
      - {registration_id: R1, operating_date: 2025-07-01, cbl_method: three_day_wsa, status: ok}
  breaks: {marts.reduction_hours: {status: missing_wsa_factor}}
wsa_factors_differ:
  given: *weather
  breaks: {marts.reduction_hours: {status: wsa_factors_differ}}
missing_weather_station:
  given: *weather
  breaks: {marts.reduction_hours: {status: missing_weather_station}}
missing_temperature:
  given: *weather
  breaks: {marts.reduction_hours: {status: missing_temperature}}
no_hours_to_match:
  given: *weather
  breaks: {marts.reduction_hours: {status: no_hours_to_match, cbl_method: match_day}}
wsa_fit_failed:
  given: &fitted
    raw.wsa_fits: [{registration_id: R1}]
    marts.wsa_factors:
      - {registration_id: R1, source: wsa_fits, fitted_month_count: 24,
         fitted_from_date: 2023-06-01, fitted_to_date: 2025-05-25}
  breaks: {marts.wsa_factors: []}
wsa_history_short:
  given: *fitted
  breaks: {marts.wsa_factors: {fitted_to_date: 2025-05-24}}

baseline_uncertified:
  given: &certified
    run.as_of: [{as_of_date: 2025-07-01}]
    intermediate.int_registration_spans:
      - {registration_id: R1, cbl_method: three_day_saa, sells_economic_energy: true}
    marts.cbl_certifications:
      - &default {registration_id: R1, cbl_method: three_day_saa, as_of_date: 2025-06-29,
                  is_default: true, status: passing, rrmse: 0.2, is_passing: true,
                  is_variable: false, first_date: 2025-03-02, last_date: 2025-04-30,
                  data_day_count: 60, first_hour_ending: 14, last_hour_ending: 19}
  breaks: {intermediate.int_registration_spans: {cbl_method: mbl}}
certified_after_filing:
  given:
    <<: *certified
    raw.registration_reviews: [{registration_id: R1, notified_on: 2025-06-29}]
  breaks: {raw.registration_reviews: {notified_on: 2025-06-28}}
default_rrmse_missing:
  given: *certified
  breaks: {marts.cbl_certifications: {rrmse: null, status: no_load}}
baseline_inaccurate:
  given: *certified
  breaks: {marts.cbl_certifications: {is_passing: false}}
variable_load:
  given: *certified
  breaks: {marts.cbl_certifications: {is_variable: true}}
alternative_not_qualifying:
  given:
    <<: *certified
    intermediate.int_registration_spans:
      - {registration_id: R1, cbl_method: mbl, sells_economic_energy: true}
    marts.cbl_certifications:
      - *default
      - {<<: *default, cbl_method: mbl, is_default: false, is_qualifying: true}
  breaks: {marts.cbl_certifications: {is_qualifying: false}}
certification_data_broken:
  given: *certified
  breaks: {marts.cbl_certifications: {first_date: 2025-03-01}}
certification_data_old:
  given: *certified
  breaks: {marts.cbl_certifications: {as_of_date: 2025-06-30}}
certification_hours_changed:
  given: *certified
  breaks: {marts.cbl_certifications: {last_hour_ending: 18}}
certify_unknown_method:
  given: {run.task_certify_methods: [{argument: "mbl\nsame_day"}]}
  breaks: {run.task_certify_methods: {argument: "mbl\nfive_day"}}
certify_unknown_registration:
  given:
    intermediate.int_new_certifications: [{registration_id: R1}]
    run.task_certify_registrations: [{argument: R1}]
  breaks: {run.task_certify_registrations: {argument: R2}}
certify_without_hours:
  given:
    run.task_certify: [{argument: "2025-07-01"}]
    run.settings: [{certification_first_hour_ending: 24, certification_last_hour_ending: 24}]
  breaks: {run.settings: {certification_last_hour_ending: 23}}
significant_load_change:
  given:
    intermediate.int_registration_spans: [{subject_id: s, sells_economic_energy: true}]
    intermediate.int_registration_locations: [{subject_id: s, registration_id: R1, location_id: L1}]
    intermediate.int_location_days: [&day {location_id: L1}, *day, *day, *day, *day, *day, *day,
      *day, *day, *day, *day, *day, *day, *day, *day, *day, *day, *day, *day, *day, *day,
      *day, *day, *day, *day, *day, *day, *day, *day, *day, *day, *day, *day, *day, *day,
      *day, *day, *day, *day, *day, *day, *day, *day, *day, *day, *day, *day, *day, *day]
    intermediate.int_load_changes: [{registration_id: R2, first_date: 2025-07-01}]
  breaks: {intermediate.int_load_changes: {registration_id: R1}}
proposal_method_missing:
  given: {raw.cbl_proposals: [{registration_id: R1, cbl_method: mbl}]}
  breaks: {raw.cbl_proposals: {cbl_method: null}}
