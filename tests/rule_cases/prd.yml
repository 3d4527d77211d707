prd_delivery_year:
  given: &commitment
    raw.prd_commitments:
      - {provider: P, zone: DOM, delivery_year: 2015/2016, auction: third_ia, nominal_mw: 0}
  breaks: {raw.prd_commitments: {delivery_year: 2014/2015}}
prd_auction:
  given: *commitment
  breaks: {raw.prd_commitments: {auction: first_ia}}
prd_nominal_mw:
  given: *commitment
  breaks: {raw.prd_commitments: {nominal_mw: null}}
prd_transfer_terms:
  given:
    raw.prd_transfers: [{from_provider: A, to_provider: B, start_date: 2025-06-01, end_date: 2026-05-31}]
  breaks: {raw.prd_transfers: {end_date: 2026-06-01}}

prd_registration_dates:
  given: &registration
    raw.prd_registrations:
      - {location_id: L, start_date: 2025-06-01, end_date: 2025-06-01, expected_peak_kw: 5, mesl_kw: 5,
         trigger_price: 0}
  breaks: {raw.prd_registrations: {end_date: 2025-05-31}}
prd_registration_values:
  given: *registration
  breaks: {raw.prd_registrations: {mesl_kw: 5.1}}

prd_plan_incomplete:
  given: &plan
    raw.locations: [{location_id: L, pnode_id: "1", sub_zone: PSEG-NORTH}]
    raw.prd_plan_curves:
      - &point {provider: P, zone: PSEG-NORTH, delivery_year: 2025/2026, auction: bra, pnode_id: "1",
                price: 0, demand_mw: 10}
      - {<<: *point, price: 1000, demand_mw: 4}
    raw.prd_plans:
      - &zone {provider: P, zone: PSEG-NORTH, delivery_year: 2025/2026, auction: bra,
               submitted_on: 2022-01-15, expected_peak_mw: 10, mesl_mw: 4}
      - {<<: *zone, pnode_id: "1", submitted_on: 2022-01-01, nominal_mw: 6, is_early_review: true,
         ready_on: 2025-06-01}
  breaks: {raw.prd_plans: {mesl_mw: null}}
prd_plan_late:
  given: *plan
  breaks: {raw.prd_plans: {submitted_on: 2022-01-16}}
prd_early_review_late:
  given: *plan
  breaks: {raw.prd_plans: {submitted_on: 2022-01-02}}
prd_equipment_late:
  given: *plan
  breaks: {raw.prd_plans: {ready_on: 2025-06-02}}
prd_nominal_value:
  given: *plan
  breaks: {raw.prd_plans: {nominal_mw: 6.1}}
prd_zone_total:
  given: *plan
  breaks: {raw.prd_plans: {expected_peak_mw: 9}}
prd_sub_zone:
  given: *plan
  breaks: {raw.prd_plans: {zone: PSEG}}
prd_plan_curve_missing:
  given: *plan
  breaks: {raw.prd_plans: {pnode_id: "2"}}
prd_plan_curve_rises:
  given: &planned_curve
    raw.prd_plans: [{<<: *zone, pnode_id: "1"}]
    raw.prd_plan_curves: [*point, {<<: *point, price: 1000, demand_mw: 4}]
  breaks: {raw.prd_plan_curves: {demand_mw: 10.1}}
prd_plan_curve_ends:
  given: *planned_curve
  breaks: {raw.prd_plan_curves: {demand_mw: 4.1}}
prd_plan_curve_price:
  given: *planned_curve
  breaks: {raw.prd_plan_curves: {price: 1000.01}}

prd_curve_rises:
  given: &curve
    raw.locations: [{location_id: L, lse: LSE1}]
    raw.prd_market_curves:
      - &step {provider: P, pnode_id: "1", hour_start_utc: "2025-07-02 03:00", price: 1, demand_mw: 5,
               submitted_at_utc: "2025-06-30 16:00", is_csp_prd: true}
      - {<<: *step, price: 2}
      - {<<: *step, price: 3}
      - {<<: *step, price: 4}
      - {<<: *step, price: 5}
      - {<<: *step, price: 6}
      - {<<: *step, price: 7}
      - {<<: *step, price: 8}
      - {<<: *step, price: 9}
      - {<<: *step, price: 2700}
      - {<<: *step, pnode_id: "2", price: 10}
  breaks: {raw.prd_market_curves: {pnode_id: "1", demand_mw: 5.1}}
prd_curve_segments:
  given: *curve
  breaks: {raw.prd_market_curves: {pnode_id: "1"}}
prd_curve_price:
  given: *curve
  breaks: {raw.prd_market_curves: {price: 2700.01}}
prd_curve_hour:
  given: *curve
  breaks: {raw.prd_market_curves: {hour_start_utc: "2025-07-02 03:30"}}
prd_curve_late:
  given: *curve
  breaks: {raw.prd_market_curves: {submitted_at_utc: "2025-06-30 16:01"}}
prd_curve_untagged:
  given: *curve
  breaks: {raw.prd_market_curves: {is_csp_prd: null}}

prd_test_times:
  given: &test
    raw.prd_tests: [{provider: P, zone: DOM, start_utc: "2021-07-01 18:00", end_utc: "2021-07-01 19:00"}]
  breaks: {raw.prd_tests: {end_utc: "2021-07-01 18:00"}}
prd_test_length:
  given: *test
  breaks: {raw.prd_tests: {end_utc: "2021-07-01 18:59"}}
prd_figures:
  given: {raw.rpm_revenues: [{participant: G, auction_revenue: 0}]}
  breaks: {raw.rpm_revenues: {auction_revenue: null}}

prd_location_unknown:
  given: &sites
    staging.stg_prd_registrations:
      - &site {provider: P, location_id: L, zone: DOM, start_date: 2025-06-01, end_date: 2025-06-30}
      - {<<: *site, provider: Q, start_date: 2025-07-01, end_date: 2026-05-31}
  breaks: {staging.stg_prd_registrations: {zone: null}}
prd_registered_twice:
  given: *sites
  breaks: {staging.stg_prd_registrations: {start_date: 2025-06-30}}
prd_also_demand_response:
  given:
    staging.stg_prd_registrations: [*site]
    staging.stg_prd_positions:
      - &position {provider: P, zone: DOM, whole_zone: DOM, delivery_year: 2025/2026, auction: third_ia,
                   start_date: 2025-06-01, end_date: 2026-05-31, nominal_mw: 5, kind: commitment,
                   commitment_id: P DOM}
    intermediate.int_registration_terms:
      - {registration_id: R, location_id: L, family: economic, start_date: 2026-06-01, end_date: 2026-06-30}
  breaks: {intermediate.int_registration_terms: {start_date: 2026-05-31}}
prd_plan_refused:
  given: &planned
    staging.stg_prd_positions: [*position]
    marts.prd_plans:
      - {provider: P, zone: DOM, delivery_year: 2025/2026, auction: third_ia, status: valid, nominal_mw: 6,
         approved_mw: 5, accepted_mw: 5}
  breaks: {marts.prd_plans: {status: prd_plan_late}}
prd_over_approved:
  given: *planned
  breaks: {marts.prd_plans: {approved_mw: 4.9}}
prd_over_forecast_rise:
  given: *planned
  breaks: {marts.prd_plans: {accepted_mw: 4.9}}
prd_answer_late:
  given: {marts.prd_plans: [{provider: P, submitted_on: 2025-01-05, decided_on: 2025-01-15}]}
  breaks: {marts.prd_plans: {decided_on: 2025-01-16}}

prd_under_registered:
  given: &day
    marts.prd_days:
      - {provider: P, delivery_year: 2025/2026, committed_mw: 1, registered_mw: 1, shortfall_mw: 0,
         commitment_penalty_usd: 10}
  breaks: {marts.prd_days: {shortfall_mw: 0.001}}
prd_no_market_curve:
  given: *day
  breaks: {marts.prd_days: {registered_mw: 0}}
prd_amount_held:
  given: {intermediate.int_prd_amounts: [{provider: P, amount_usd: 0}]}
  breaks: {intermediate.int_prd_amounts: {amount_usd: null}}
prd_penalties_unbalanced:
  given:
    <<: *day
    marts.prd_penalty_allocations: [{delivery_year: 2025/2026, allocation_usd: 10}]
  breaks: {marts.prd_penalty_allocations: {allocation_usd: 9.99}}
