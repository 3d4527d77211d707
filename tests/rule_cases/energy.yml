offer_step_incomplete:
  given: &step
    raw.dr_offers:
      - {resource_id: R1, operating_date: 2025-07-01, mw: 0.1, price: -5, shutdown_cost: 0,
         market: both}
  breaks: {raw.dr_offers: {price: null}}
offer_terms: {given: *step, breaks: {raw.dr_offers: {shutdown_cost: -0.01}}}
offer_market: {given: *step, breaks: {raw.dr_offers: {market: any}}}
offer_limits_changed_late:
  given:
    raw.dr_availability:
      - {resource_id: R1, hour_start_utc: "2025-07-01 18:00", changed_at_utc: "2025-07-01 14:59"}
  breaks: {raw.dr_availability: {changed_at_utc: "2025-07-01 15:00"}}

submission_status:
  given: &filing
    raw.submissions:
      - {registration_id: R1, operating_date: 2025-07-01, submitted_on: 2025-07-01,
         status: disputed, disputed_on: 2025-07-01, dispute_reason: Wrong meter}
  breaks: {raw.submissions: {status: null}}
submission_dates: {given: *filing, breaks: {raw.submissions: {submitted_on: 2025-06-30}}}
dispute_without_reason: {given: *filing, breaks: {raw.submissions: {dispute_reason: null}}}
group_ready_date:
  given: &mark
    raw.group_readiness: [{dispatch_group: G1, operating_date: 2025-07-01, ready_on: 2025-08-29}]
  breaks: {raw.group_readiness: {ready_on: null}}
group_ready_too_late: {given: *mark, breaks: {raw.group_readiness: {ready_on: 2025-08-30}}}

deviation_rate:
  given: {raw.deviation_rates: [{operating_date: 2025-07-01, price: 0}]}
  breaks: {raw.deviation_rates: {price: -0.01}}
loss_deration_factor:
  given: {raw.loss_derations: [{edc: E1, hour_start_utc: "2025-07-01 18:00", factor: 0.999}]}
  breaks: {raw.loss_derations: {factor: 1}}
market_load_mwh:
  given: &load
    raw.market_load:
      - {participant: P1, hour_start_utc: "2025-07-01 18:00", rt_load_mwh: 0, rt_export_mwh: 0}
  breaks: {raw.market_load: {rt_export_mwh: null}}
market_load_hour: {given: *load, breaks: {raw.market_load: {hour_start_utc: "2025-07-01 18:05"}}}
market_load_participant: {given: *load, breaks: {raw.market_load: {participant: unallocated}}}

offer_resource_unknown:
  given: &offer
    intermediate.int_registration_spans:
      - {registration_id: R1, start_date: 2025-01-01, end_date: 2025-10-01, zone: DOM,
         pnode_id: "1", sells_economic_energy: true}
    staging.stg_dr_offers:
      - &first {resource_id: R1, operating_date: 2025-09-30, lower_mw: 0, upper_mw: 0.2,
                shutdown_cost_usd: 50, pnode_id: "1", submitted_at_utc: "2025-09-29 16:00"}
      - {<<: *first, operating_date: 2025-04-01, submitted_at_utc: null}
      - &last {<<: *first, operating_date: 2025-10-01, shutdown_cost_usd: 60}
      - {<<: *last, lower_mw: 0.2, upper_mw: 0.3}
  breaks: {intermediate.int_registration_spans: {end_date: 2025-09-30}}
offer_program:
  given: *offer
  breaks: {intermediate.int_registration_spans: {sells_economic_energy: false}}
group_member_offered_alone:
  given: *offer
  breaks: {intermediate.int_registration_spans: {dispatch_group: G1}}
offer_pricing_point: {given: *offer, breaks: {intermediate.int_registration_spans: {pnode_id: "2"}}}
offer_steps_disagree: {given: *offer, breaks: {staging.stg_dr_offers: {shutdown_cost_usd: 61}}}
offer_step_count:
  given:
    staging.stg_dr_offers:
      [*first, *first, *first, *first, *first, *first, *first, *first, *first, *first, *last]
  breaks: {staging.stg_dr_offers: {operating_date: 2025-09-30}}
offer_step_size: {given: *offer, breaks: {staging.stg_dr_offers: {upper_mw: 0.299}}}
shutdown_cost_changed:
  given: *offer
  breaks: {staging.stg_dr_offers: {operating_date: 2025-09-29, shutdown_cost_usd: 49.99}}
offer_after_close:
  given:
    <<: *offer
    intermediate.int_dispatch_hours:
      - {resource_id: R1, operating_date: 2025-09-30, market: da}
      - {resource_id: R1, operating_date: 2025-10-01, market: da}
  breaks: {staging.stg_dr_offers: {submitted_at_utc: "2025-09-30 16:01"}}

award_outside_market:
  given: &award
    staging.stg_dr_offers:
      - {resource_id: R1, operating_date: 2025-07-01, upper_mw: 1, market: da, minimum_down_hours: 2}
    raw.dr_availability:
      - {resource_id: R1, hour_start_utc: "2025-07-01 18:00", available_mw: 1}
      - {resource_id: R1, hour_start_utc: "2025-07-01 19:00", available_mw: 1}
    intermediate.int_dispatch_hours:
      - &hour {resource_id: R1, operating_date: 2025-07-01, hour_start_utc: "2025-07-01 18:00",
               market: da, dispatched_mw: 1}
      - {<<: *hour, hour_start_utc: "2025-07-01 19:00"}
  breaks: {intermediate.int_dispatch_hours: {market: rt}}
award_beyond_offer:
  given: *award
  breaks: {raw.dr_availability: {hour_start_utc: "2025-07-01 20:00"}}
dispatch_under_down_time:
  given: *award
  breaks: {intermediate.int_dispatch_hours: {hour_start_utc: "2025-07-01 20:00"}}

claim_not_dispatched:
  given: &claims
    staging.stg_submissions:
      - {registration_id: E1, operating_date: 2025-07-01}
      - {registration_id: R1, operating_date: 2025-07-01}
    intermediate.int_emergency_calls: [{registration_id: E1, event_date: 2025-07-01}]
    intermediate.int_claims:
      - {registration_id: R1, operating_date: 2025-07-01, is_in_group: true,
         submitted_on: 2025-07-10, ready_on: 2025-07-10}
  breaks: {staging.stg_submissions: {operating_date: 2025-07-02}}
capacity_only_claim:
  given: *claims
  breaks: {intermediate.int_emergency_calls: {unpaid_because: capacity_only}}
group_changed_after_ready:
  given: *claims
  breaks: {intermediate.int_claims: {resubmitted_on: 2025-07-11}}
settlement_not_filed:
  given:
    run.as_of: [{as_of_date: 2025-09-15}]
    staging.stg_submissions: [{registration_id: R1, operating_date: 2025-07-14, submitted_on: 2025-07-20}]
    intermediate.int_registration_spans:
      - {registration_id: R1, provider: P, start_date: 2025-01-01, end_date: 2025-12-31}
    intermediate.int_claims:
      - &filed {kind: economic, registration_id: R1, provider: P, operating_date: 2025-07-14,
                submission_due_date: 2025-09-12, status: confirmed}
      - {<<: *filed, status: estimated, operating_date: 2025-07-13, submission_due_date: 2025-09-11}
      - {<<: *filed, status: estimated, provider: Q, registration_id: R2}
      - {<<: *filed, status: estimated, operating_date: 2025-07-17, submission_due_date: 2025-09-15}
  breaks: {intermediate.int_claims: {operating_date: 2025-07-16, submission_due_date: 2025-09-14}}
mark_for_no_value:
  given: {staging.stg_dr_offers: [{resource_id: R1, upper_mw: 999, shutdown_cost_usd: 9999.5}]}
  breaks: {staging.stg_dr_offers: {shutdown_cost_usd: 99999}}
emergency_too_short:
  given:
    intermediate.int_emergency_calls: [{event_id: E1, registration_id: R1, event_date: 2025-07-01}]
    staging.stg_events:
      - {event_id: E1, kind: emergency, start_utc: "2025-07-01 18:30", end_utc: "2025-07-01 19:30"}
  breaks: {staging.stg_events: {end_utc: "2025-07-01 19:29"}}

settlement_forfeited:
  given: &fortnight
    marts.settlement_claims:
      - &claim {kind: economic, registration_id: R1, operating_date: 2025-07-07}
      - {<<: *claim, operating_date: 2025-07-08}
      - {<<: *claim, operating_date: 2025-07-09}
      - {<<: *claim, operating_date: 2025-07-10}
      - {<<: *claim, operating_date: 2025-07-11}
      - {<<: *claim, operating_date: 2025-07-14}
      - {<<: *claim, operating_date: 2025-07-15}
      - {<<: *claim, operating_date: 2025-07-16}
      - {<<: *claim, operating_date: 2025-07-17}
      - {<<: *claim, operating_date: 2025-07-21}
  breaks: {marts.settlement_claims: {forfeit_reason: submitted_late}}
settlement_not_payable:
  given: {marts.settlement_claims: [{<<: *claim, status: under_review}]}
  breaks: {marts.settlement_claims: {status: disputed}}
daily_settlement_run:
  given: *fortnight
  breaks: {marts.settlement_claims: {operating_date: 2025-07-18}}

emergency_hour_unanswered:
  given: &emergency
    intermediate.int_event_location_hours:
      - {event_id: E1, registration_id: R1, location_id: L1, hour_start_utc: "2025-07-01 18:00",
         kind: emergency}
    marts.emergency_settlement_hours:
      - {event_id: E1, registration_id: R1, location_id: L1, hour_start_utc: "2025-07-01 18:00",
         status: estimated}
    marts.emergency_settlements:
      - {event_id: E1, registration_id: R1, status: estimated, energy_credit_usd: 0,
         make_whole_status: ok}
  breaks: {marts.emergency_settlement_hours: []}
emergency_energy_held:
  given: *emergency
  breaks: {marts.emergency_settlements: {energy_credit_usd: null}}
missing_emergency_offer:
  given: *emergency
  breaks: {marts.emergency_settlements: {make_whole_status: missing_offer}}
location_hour_paid_twice:
  given:
    marts.emergency_settlement_hours:
      - {location_id: L1, hour_start_utc: "2025-07-01 18:00", delivered_mwh: 1}
    intermediate.int_dispatch_locations:
      - {resource_id: R1, operating_date: 2025-07-01, location_id: L1, resource_share: 0.25}
      - {resource_id: R1, operating_date: 2025-07-01, location_id: L2, resource_share: 0.75}
    marts.economic_settlement_hours:
      - {resource_id: R1, operating_date: 2025-07-01, hour_start_utc: "2025-07-01 18:00",
         rt_energy_usd: 10, emergency_share: 0.25}
  breaks: {marts.economic_settlement_hours: {emergency_share: 0.24}}
charges_differ_from_credits:
  given: &bill
    staging.stg_market_load: [{participant: P1}]
    marts.economic_settlement_days: [{operating_date: 2025-07-01, da_credit_usd: 7, rt_credit_usd: 3}]
    marts.economic_charge_hours:
      - {operating_date: 2025-07-01, participant: P1, status: allocated, charge_usd: 10}
  breaks: {marts.economic_charge_hours: {charge_usd: 10.01}}
cost_unallocated:
  given: *bill
  breaks: {marts.economic_charge_hours: {participant: unallocated, status: nobody_to_charge}}
