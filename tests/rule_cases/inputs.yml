location_incomplete:
  given: &location
    raw.locations: [{location_id: L1, zone: DOM, pnode_id: "1", loss_factor: 1, capability_kw: 0}]
  breaks: {raw.locations: {loss_factor: null}}
loss_factor_range:
  given: *location
  breaks: {raw.locations: {loss_factor: 0.99}}
capability_missing:
  given: *location
  breaks: {raw.locations: {capability_kw: -1}}

provider_missing:
  given: &registration
    raw.registrations:
      - {registration_id: R1, provider: P, program: pre_emergency_full, start_date: 2025-06-01,
         end_date: 2025-06-01}
  breaks: {raw.registrations: {provider: null}}
unknown_program:
  given: *registration
  breaks: {raw.registrations: {program: pre_emergency_energy_only}}
registration_dates:
  given: *registration
  breaks: {raw.registrations: {end_date: 2025-05-31}}

dispatch_market:
  given: &dispatch
    raw.dispatch: [{resource_id: R1, market: da, mw: 0, hour_start_utc: "2025-07-01 18:00"}]
  breaks: {raw.dispatch: {market: both}}
dispatch_mw:
  given: *dispatch
  breaks: {raw.dispatch: {mw: -0.1}}
dispatch_hour:
  given: *dispatch
  breaks: {raw.dispatch: {hour_start_utc: "2025-07-01 18:01"}}

lmp_market:
  given: {raw.lmp: [{pnode_id: "1", market: rt}]}
  breaks: {raw.lmp: {market: spot}}
lmp_superseded:
  given: &used_price
    intermediate.int_event_hours: [{hour_start_utc: "2025-07-01 18:00"}]
    staging.stg_lmp:
      - {pnode_id: "1", market: rt, interval_start_utc: "2025-07-01 17:00", is_current: false, is_shortened: true}
      - {pnode_id: "1", market: rt, interval_start_utc: "2025-07-01 18:00", is_current: true, is_shortened: false,
         is_verified: true, lmp_usd_per_mwh: 100, rival_usd_per_mwh: 99}
  breaks: {staging.stg_lmp: {is_current: false}}
lmp_sources_disagree: {given: *used_price, breaks: {staging.stg_lmp: {rival_usd_per_mwh: 98.9}}}
nbt_price:
  given: {raw.nbt_prices: [{month: 2025-07-01, price: 0}]}
  breaks: {raw.nbt_prices: {price: null}}

event_kind:
  given: &event
    raw.events:
      - {event_id: E1, kind: test, start_utc: "2025-07-01 18:00", end_utc: "2025-07-01 18:01"}
  breaks: {raw.events: {kind: drill}}
event_times:
  given: *event
  breaks: {raw.events: {end_utc: "2025-07-01 18:00"}}

negative_reading:
  given: {raw.meter: [{location_id: L1, kwh: 0, line: 2}], staging.stg_meter_load_days: [{reading_count: 1}]}
  breaks: {raw.meter: {kwh: -0.001}}
meter_conflicting_rows:
  given: {staging.stg_meter_readings: [{location_id: L1, kwh: 0}]}
  breaks: {staging.stg_meter_readings: {kwh: null}}
meter_length_from_other_file:
  given: {staging.stg_meter_readings: [{location_id: L1, kwh: 0, is_shortened: false}]}
  breaks: {staging.stg_meter_readings: {is_shortened: true}}
meter_location_unknown:
  given:
    staging.stg_locations: [{location_id: "007"}]
    staging.stg_meter_days: [{location_id: "007"}]
  breaks: {staging.stg_meter_days: {location_id: "7"}}
meter_reading_not_real:
  given:
    staging.stg_meter_days: [{location_id: L1, is_suspect: false}]
    staging.stg_meter_unreal_readings: []
  breaks: {staging.stg_meter_unreal_readings: [{location_id: L1, kwh: -9999, reason: nines, line: 2}]}
meter_lacks_readings:
  given:
    staging.stg_meters: [{location_id: L1, meter_id: M2}]
    staging.stg_meter_intervals: [{location_id: L1, hour_start_utc: "2025-07-01 18:00"}]
  breaks: {staging.stg_meter_intervals: {lacking_meters: M2}}
meter_readings_changed:
  given: {staging.stg_meter_changes: [{location_id: L1, reading_count: 1, earlier_kwh: 5, kwh: 5}]}
  breaks: {staging.stg_meter_changes: {kwh: 5.001}}
meter_removal_unknown:
  given:
    staging.stg_meters: [{location_id: L1, meter_id: M2}]
    raw.meter_removals: [{location_id: L1, meter_id: M2, removed_at_utc: "2025-07-01 18:00"}]
  breaks: {raw.meter_removals: {meter_id: M3}}
lmp_unverified:
  given: *used_price
  breaks: {staging.stg_lmp: {is_verified: false}}
lmp_length_from_other_file:
  given: *used_price
  breaks: {staging.stg_lmp: {is_shortened: true}}
