registration_location_unknown:
  given: {intermediate.int_registration_locations: [{registration_id: R1, is_known_location: true}]}
  breaks: {intermediate.int_registration_locations: {is_known_location: false}}
unknown_cbl_method:
  given: &span
    intermediate.int_registration_spans:
      - {registration_id: R1, cbl_method: seven_day, do_rows_agree: true, pnode_id: "1",
         sells_economic_energy: true, pnode_count: 1, location_count: 2, loss_factor: 1.05,
         capability_kw: 0}
  breaks: {intermediate.int_registration_spans: {cbl_method: five_day}}
registration_rows_disagree:
  given: *span
  breaks: {intermediate.int_registration_spans: {do_rows_agree: false}}
aggregate_pricing_point:
  given: *span
  breaks: {intermediate.int_registration_spans: {pnode_count: 2}}
aggregate_without_capability:
  given: *span
  breaks: {intermediate.int_registration_spans: {loss_factor: null}}

registration_not_in_force:
  given: &group
    intermediate.int_dispatch_members:
      - &member {resource_id: G1, registration_id: R1, operating_date: 2025-07-01, subject_id: s, dispatch_group: G1,
                 registration_status: confirmed, sells_economic_energy: true, provider: P,
                 zone: DOM, pnode_id: "1"}
      - *member
  breaks: {intermediate.int_dispatch_members: {registration_status: pending}}
program_not_economic:
  given: *group
  breaks: {intermediate.int_dispatch_members: {sells_economic_energy: false}}
group_member_dispatched_alone:
  given: *group
  breaks: {intermediate.int_dispatch_members: {resource_id: R1}}
group_members_differ:
  given: *group
  breaks: {intermediate.int_dispatch_members: {pnode_id: "2"}}
group_member_sells_ancillary:
  given: *group
  breaks: {intermediate.int_dispatch_members: {ancillary_services: sr}}
group_joined_on_cleared_day:
  given: *group
  breaks: {intermediate.int_dispatch_members: {barred_from_group: G2}}
location_dispatched_twice:
  given:
    intermediate.int_dispatch_members:
      - {resource_id: R1, registration_id: R1, operating_date: 2025-07-01}
      - {resource_id: R2, registration_id: R2, operating_date: 2025-07-01}
    intermediate.int_dispatch_locations:
      - {resource_id: R1, registration_id: R1, operating_date: 2025-07-01, location_id: L1}
      - {resource_id: R2, registration_id: R2, operating_date: 2025-07-01, location_id: L1}
    intermediate.int_dispatch_hours:
      - {resource_id: R1, operating_date: 2025-07-01, hour_start_utc: "2025-07-01 18:00"}
      - {resource_id: R2, operating_date: 2025-07-01, hour_start_utc: "2025-07-01 19:00"}
  breaks: {intermediate.int_dispatch_hours: {hour_start_utc: "2025-07-01 18:00"}}
dispatch_in_both_markets:
  given:
    intermediate.int_dispatch_hours: [{resource_id: R1, operating_date: 2025-07-01, market_count: 1}]
  breaks: {intermediate.int_dispatch_hours: {market_count: 2}}

missing_meter_data:
  given: &reduction
    marts.reduction_hours:
      - {registration_id: R1, operating_date: 2025-07-01, status: ok, reduction_kwh: 0,
         has_skipped_days: false}
  breaks: {marts.reduction_hours: {status: missing_meter_data}}
insufficient_history:
  given: *reduction
  breaks: {marts.reduction_hours: {status: insufficient_history}}
incomplete_days_skipped:
  given: *reduction
  breaks: {marts.reduction_hours: {has_skipped_days: true}}
reduction_without_reason:
  given: *reduction
  breaks: {marts.reduction_hours: {reduction_kwh: null}}

missing_price:
  given: &hour
    marts.economic_settlement_hours:
      - {resource_id: R1, operating_date: 2025-07-01, status: estimated, nbt_usd_per_mwh: 30,
         da_lmp_usd_per_mwh: 10, rt_lmp_usd_per_mwh: 30, da_credit_usd: 0, rt_energy_usd: 3,
         offer_usd_per_mwh: 30}
  breaks: {marts.economic_settlement_hours: {status: missing_price}}
missing_nbt:
  given: *hour
  breaks: {marts.economic_settlement_hours: {status: missing_nbt}}
offer_under_threshold:
  given: *hour
  breaks: {marts.economic_settlement_hours: {offer_usd_per_mwh: 29.99}}
paid_under_threshold:
  given: *hour
  breaks: {marts.economic_settlement_hours: {rt_lmp_usd_per_mwh: 29.99}}
dispatched_hour_unanswered:
  given: &day
    staging.stg_dr_offers: [{resource_id: R2}]
    intermediate.int_dispatch_hours:
      - {resource_id: R1, operating_date: 2025-07-01, hour_start_utc: "2025-07-01 18:00"}
    marts.economic_settlement_hours:
      - {resource_id: R1, hour_start_utc: "2025-07-01 18:00", status: missing_price}
    marts.economic_settlement_days:
      - {resource_id: R1, operating_date: 2025-07-01, status: missing_price,
         deviation_status: missing_price, make_whole_status: missing_price}
  breaks: {marts.economic_settlement_hours: []}
missing_deviation_rate:
  given: *day
  breaks: {marts.economic_settlement_days: {deviation_status: missing_deviation_rate}}
missing_offer:
  given: *day
  breaks: {marts.economic_settlement_days: {make_whole_status: missing_offer}}
