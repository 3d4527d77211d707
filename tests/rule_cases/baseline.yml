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
