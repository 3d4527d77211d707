missing_assessment_intervals:
  given: &event_day
    intermediate.int_performance_days:
      - {program: prd, provider: P, operating_date: 2026-07-15, has_bonus: true, bonus_usd: 0}
  breaks: {intermediate.int_performance_days: {charge_held_by: missing_assessment_intervals}}
assessment_contradicted:
  given: *event_day
  breaks: {intermediate.int_performance_days: {charge_held_by: assessment_contradicted}}
reserve_area_not_given:
  given: *event_day
  breaks: {intermediate.int_performance_days: {charge_held_by: reserve_area_not_given}}
missing_bonus_rate:
  given: *event_day
  breaks: {intermediate.int_performance_days: {bonus_held_by: missing_bonus_rate}}
prd_day_incomplete:
  given: *event_day
  breaks: {intermediate.int_performance_days: {lacks: missing_meter_data}}
assessed_day_incomplete:
  given:
    intermediate.int_capacity_measured_intervals: [{registration_id: R, operating_date: 2026-07-15}]
    intermediate.int_registration_locations:
      - {registration_id: R, location_id: L, start_date: 2026-07-15, end_date: 2026-07-15}
    intermediate.int_location_days: [{location_id: L, operating_date: 2026-07-15, is_complete: true}]
  breaks: {intermediate.int_location_days: {is_complete: false}}
call_reach_unknown:
  given:
    intermediate.int_event_location_hours:
      - {registration_id: R, event_id: E, operating_date: 2026-07-15, interval_bits: 4095, sure_bits: 4095}
  breaks: {intermediate.int_event_location_hours: {sure_bits: 4094}}
program_assumed:
  given:
    intermediate.int_event_location_hours:
      - {registration_id: R, event_id: E, operating_date: 2026-07-15, is_program_assumed: false}
  breaks: {intermediate.int_event_location_hours: {is_program_assumed: true}}
event_zone_unknown:
  given:
    staging.stg_events:
      - {event_id: E, zone: PSEG-NORTH, is_rto: false, start_utc: "2026-07-15 18:00", end_utc: "2026-07-15 19:00"}
  breaks: {staging.stg_events: {zone: PSEG-NORD}}

assessment_times:
  given: &interval
    raw.assessment_intervals:
      - {start_utc: "2026-07-15 18:00", end_utc: "2026-07-15 18:05", pai_description: no_pai,
         bonus_rate: 0}
  breaks: {raw.assessment_intervals: {end_utc: "2026-07-15 18:06"}}
assessment_area: {given: *interval, breaks: {raw.assessment_intervals: {pai_description: null}}}
assessment_description: {given: *interval, breaks: {raw.assessment_intervals: {pai_description: pai}}}
bonus_rate_negative: {given: *interval, breaks: {raw.assessment_intervals: {bonus_rate: -1}}}

not_a_test:
  given: &retested
    intermediate.int_tests:
      - &test {program: capacity, provider: P, zone: DOM, registration: R, test_id: T2,
               operating_date: 2026-07-15, is_valid: true, is_retest_allowed: true}
  breaks: {intermediate.int_tests: {is_valid: false}}
retest_outside_limits: {given: *retested, breaks: {intermediate.int_tests: {is_retest_allowed: false}}}
prd_not_a_test:
  given: {marts.prd_tests: [{provider: P, status: retest}]}
  breaks: {marts.prd_tests: {status: not_a_test}}
prd_retest_outside_limits:
  given: {intermediate.int_tests: [{<<: *test, program: prd}]}
  breaks: {intermediate.int_tests: {is_retest_allowed: false}}
missing_test:
  given: {intermediate.int_test_charges: [{provider: P}]}
  breaks: {intermediate.int_test_charges: {held_by: missing_test}}

comparable_day_date:
  given:
    raw.comparable_days: [{location_id: L, operating_date: 2026-07-15, comparable_date: 2026-07-05}]
  breaks: {raw.comparable_days: {comparable_date: 2026-07-04}}
comparable_day_not_named:
  given:
    intermediate.int_comparable_day_loads: [{location_id: L, is_named: true, comparable_date: 2026-07-05}]
  breaks: {intermediate.int_comparable_day_loads: {is_named: false}}

base_auction_factor_used:
  given:
    intermediate.int_capacity_commitments:
      - {delivery_year: 2025/2026, zone: DOM, rule_set: capacity_performance_elcc}
    staging.stg_capacity_parameters:
      - {delivery_year: 2025/2026, zone: DOM, is_elcc_posted: false,
         is_forecast_pool_requirement_posted: true}
  breaks: {staging.stg_capacity_parameters: {is_elcc_posted: true}}
capacity_name_unknown:
  given: {raw.capacity_parameters: [{zone: RTO}]}
  breaks: {raw.capacity_parameters: {zone: PJM}}
commitment_product_ended:
  given: &commitment
    intermediate.int_capacity_commitments:
      - {provider: P, zone: DOM, product: annual, delivery_year: 2019/2020}
  breaks: {intermediate.int_capacity_commitments: {refused_by: product_ended}}
commitment_below_zero:
  given: *commitment
  breaks: {intermediate.int_capacity_commitments: {refused_by: commitment_below_zero}}
nomination_not_committed:
  given:
    <<: *commitment
    marts.capacity_nominations:
      - {provider: P, commitment_zone: DOM, product: annual, delivery_year: 2019/2020, status: ok}
  breaks: {marts.capacity_nominations: {provider: Q}}
commitment_dates:
  given:
    raw.capacity_commitments:
      - {provider: P, delivery_year: 2026/2027, start_date: 2027-05-31, end_date: 2027-05-31}
  breaks: {raw.capacity_commitments: {end_date: 2027-06-01}}
product_ended:
  given: {intermediate.int_nominations: [{nomination: N, product: annual, start_year: 2019}]}
  breaks: {intermediate.int_nominations: {start_year: 2020}}
