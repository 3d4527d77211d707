shutdown_cost_raised:
  given:
    staging.stg_dr_offers:
      - {resource_id: R1, operating_date: 2025-03-31, shutdown_cost_usd: 10}
      - {resource_id: R1, operating_date: 2025-04-01, shutdown_cost_usd: 50}
      - {resource_id: R1, operating_date: 2025-05-01, shutdown_cost_usd: 40}
      - {resource_id: R1, operating_date: 2025-09-30, shutdown_cost_usd: 50}
  breaks: {staging.stg_dr_offers: {shutdown_cost_usd: 50.01}}
resource_id_ambiguous:
  given:
    intermediate.int_dispatch_members:
      - {resource_id: G, registration_id: R1, operating_date: 2025-07-01, dispatch_group: G}
      - {resource_id: G, registration_id: G, operating_date: 2025-07-01, dispatch_group: G}
  breaks: {intermediate.int_dispatch_members: {dispatch_group: null}}
lmp_impossible:
  given: {raw.lmp: [{pnode_id: "1", load_id: 1, line: 2, lmp_usd_per_mwh: 9998}]}
  breaks: {raw.lmp: {lmp_usd_per_mwh: -9999}}
dispatch_over_capability:
  given:
    intermediate.int_dispatch_members: &half [{resource_id: R1, operating_date: 2025-07-01, capability_kw: 500}]
    intermediate.int_dispatch_hours: [{resource_id: R1, operating_date: 2025-07-01, dispatched_mw: 1}]
  breaks: {intermediate.int_dispatch_hours: {dispatched_mw: 1.001}}
dispatch_impossible:
  given:
    intermediate.int_dispatch_members: *half
    intermediate.int_dispatch_hours: [{resource_id: R1, operating_date: 2025-07-01, dispatched_mw: 10}]
  breaks: {intermediate.int_dispatch_hours: {dispatched_mw: 10.001}}
participants_on_metered_site:
  given: &sample
    intermediate.int_registration_locations:
      - {registration_id: R1, location_id: L1, participants: 1, metering: sampled}
  breaks: {intermediate.int_registration_locations: {metering: hourly}}
participants_under_sample:
  given: *sample
  breaks: {intermediate.int_registration_locations: {participants: 0}}
sample_unconfirmed:
  given:
    intermediate.int_registration_locations: [{registration_id: R1, participants: 2, capability_kw: 25}]
  breaks: {intermediate.int_registration_locations: {capability_kw: 25.1}}
ended_without_date:
  given:
    run.as_of: &july [{as_of_date: 2025-07-31}]
    staging.stg_registrations: [{registration_id: R1, stated_status: terminated, end_date: 2025-07-31}]
  breaks: {staging.stg_registrations: {end_date: 2025-08-01}}
offer_price_impossible:
  given: {staging.stg_registrations: [{registration_id: R1, minimum_dispatch_usd_per_mwh: 9998}]}
  breaks: {staging.stg_registrations: {minimum_dispatch_usd_per_mwh: 9999}}
unusual_shutdown_cost:
  given:
    staging.stg_dr_offers: [{resource_id: R1, operating_date: 2025-07-01, upper_mw: 5, shutdown_cost_usd: 50000}]
  breaks: {staging.stg_dr_offers: {shutdown_cost_usd: 50001}}
commitment_out_of_scale:
  given:
    intermediate.int_nominations: [{provider: P, delivery_year: 2025/2026, nominated_kw: 1000}]
    raw.capacity_commitments: [{provider: P, zone: DOM, delivery_year: 2025/2026, ucap_mw: 300}]
  breaks: {raw.capacity_commitments: {ucap_mw: 301}}
unusual_figure:
  given: {staging.stg_nbt_prices: [{month: 2025-07-01, posted_usd_per_mwh: 5}]}
  breaks: {staging.stg_nbt_prices: {posted_usd_per_mwh: 0.0314}}
unusual_capacity_price:
  given: {raw.capacity_commitments: [{provider: P, zone: DOM, delivery_year: 2025/2026, price: 2000}]}
  breaks: {raw.capacity_commitments: {price: 98520.8}}
estimated_zeros:
  given:
    intermediate.int_dispatch_locations: [{resource_id: R1, location_id: L1, operating_date: 2025-07-01}]
    intermediate.int_dispatch_hours: [{resource_id: R1, operating_date: 2025-07-01, hour_ending: 3}]
    intermediate.int_location_days: [{location_id: L1, operating_date: 2025-07-01, estimated_zero_bits: 20}]
  breaks: {intermediate.int_location_days: {estimated_zero_bits: 8}}
reading_after_as_of:
  given:
    run.as_of: *july
    intermediate.int_location_days: [{location_id: L1, operating_date: 2025-07-31}]
  breaks: {intermediate.int_location_days: {operating_date: 2025-08-01}}
deration_missing:
  given:
    intermediate.int_emergency_calls: [{edc: E, operating_date: 2025-07-01, hour_start_utc: "2025-07-01 18:00:00"}]
    staging.stg_loss_derations:
      - {edc: E, hour_start_utc: "2025-07-01 17:00:00"}
      - {edc: E, hour_start_utc: "2025-07-01 18:00:00"}
  breaks: {staging.stg_loss_derations: {hour_start_utc: "2025-07-01 19:00:00"}}
unknown_id:
  given:
    raw.locations: [{location_id: L1, edc: EDC1}]
    raw.loss_derations: [{edc: EDC1}]
  breaks: {raw.loss_derations: {edc: EDC 1}}
id_reused:
  given:
    staging.stg_events: [{event_id: E1}]
    run.doubtful_rows: [{rule: refused_file, feed: events, event_id: E1}]
  breaks: {run.doubtful_rows: {rule: id_reused}}
amounts_held:
  given:
    marts.amounts: [{subject: R1}]
    marts.holds: [{subject: R1, rule: missing_price}]
  breaks: {marts.holds: {rule: refused_file}}
confirmed_baseline_moved:
  given:
    marts.cbl_days: [{registration_id: R1, operating_date: 2025-07-16, candidate_date: 2025-07-15, reason: used}]
    intermediate.int_confirmed_baselines:
      - {purpose: economic, reference: R1, operating_date: 2025-07-16, filed_on: 2025-07-20}
    intermediate.int_claims:
      - {kind: economic, registration_id: R1, operating_date: 2025-07-15, status: denied, decided_on: 2025-07-19,
         stood_until: 2025-07-19}
  breaks: {intermediate.int_claims: {decided_on: null}}
market_load_gap:
  given:
    marts.economic_charge_hours: [{hour_start_utc: "2025-07-01 18:00:00"}]
    staging.stg_market_load:
      - {participant: A, operating_date: 2025-07-01, hour_start_utc: "2025-07-01 18:00:00", gap: purchases}
  breaks: {staging.stg_market_load: {gap: load}}
id_spelt_two_ways:
  given:
    staging.stg_registrations:
      - {dispatch_group: G_1-11}
      - {dispatch_group: G_11-1}
  breaks: {staging.stg_registrations: {dispatch_group: g 1-11}}
event_rows_apart:
  given:
    staging.stg_events:
      - {event_id: E1, start_utc: "2025-07-01 10:00:00", end_utc: "2025-07-01 11:00:00"}
      - {event_id: E1, start_utc: "2025-07-01 23:00:00"}
  breaks: {staging.stg_events: {start_utc: "2025-07-02 00:00:00"}}
