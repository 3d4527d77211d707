reading_far_above:
  given: {intermediate.int_used_odd_readings: [{location_id: L1, rule: reading_far_above, oddness: 3, allowed: 3}]}
  breaks: &over {intermediate.int_used_odd_readings: {oddness: 3.1}}
reading_far_below_zero:
  given: {intermediate.int_used_odd_readings: [{location_id: L1, rule: reading_far_below_zero, oddness: 3, allowed: 3}]}
  breaks: *over
day_far_below:
  given: {intermediate.int_used_odd_readings: [{location_id: L1, rule: day_far_below, oddness: 3, allowed: 3}]}
  breaks: *over
zeros_outside_call:
  given: {intermediate.int_used_odd_readings: [{location_id: L1, rule: zeros_outside_call, oddness: 2, allowed: 2}]}
  breaks: *over
reading_stuck:
  given: {intermediate.int_used_odd_readings: [{location_id: L1, rule: reading_stuck, oddness: 3, allowed: 3}]}
  breaks: *over
readings_only_rise:
  given: {intermediate.int_used_odd_readings: [{location_id: L1, rule: readings_only_rise, oddness: 0, allowed: 0}]}
  breaks: *over
estimate_in_call:
  given:
    intermediate.int_reading_ranges: [{location_id: L1}]
    intermediate.int_called_days: [{location_id: L1, operating_date: 2025-07-01, call_bits: 8}]
    marts.meter_hours: [{location_id: L1, operating_date: 2025-07-01, hour_ending: 3, kwh: 5}]
    intermediate.int_location_days: [{location_id: L1, operating_date: 2025-07-01, estimated_bits: 20}]
  breaks: {intermediate.int_location_days: {estimated_bits: 8}}
reduction_over_peak_load:
  given: &reduction
    intermediate.int_baseline_01_locations: [{subject_id: S, location_id: L1}]
    intermediate.int_baseline_03_terms: [{subject_id: S, operating_date: 2025-07-01, cbl_method: m, load_scale: 1, form: f}]
    staging.stg_location_periods:
      - {location_id: L1, capability_kw: 100, peak_load_kw: 2000, start_date: 2025-01-01, end_date: 2025-12-31}
    intermediate.int_baseline_hours: [{subject_id: S, operating_date: 2025-07-01, cbl_method: m, reduction_kwh: 2000}]
  breaks: {intermediate.int_baseline_hours: {reduction_kwh: 2001}}
reduction_over_capability:
  given: *reduction
  breaks: {intermediate.int_baseline_hours: {reduction_kwh: 2001}}
temperature_far_from_others:
  given:
    intermediate.int_baseline_03_terms: [{station: RIC, operating_date: 2025-07-01}]
    intermediate.int_weather_hours:
      - {station: RIC, hour_start_utc: "2025-07-01 17:00", temperature_f: 80}
      - {station: RIC, hour_start_utc: "2025-07-01 18:00", temperature_f: 50}
  breaks: {intermediate.int_weather_hours: {temperature_f: 49}}

meter_counted_twice:
  given:
    staging.stg_meter_readings:
      - {location_id: L1, meter_id: A, is_export: false, hour_start_utc: "2025-07-01 15:00", kwh: 1}
      - {location_id: L1, meter_id: B, is_export: false, hour_start_utc: "2025-07-01 15:00", kwh: 1}
      - {location_id: L1, meter_id: A, is_export: false, hour_start_utc: "2025-07-01 16:00", kwh: 2}
      - {location_id: L1, meter_id: B, is_export: false, hour_start_utc: "2025-07-01 16:00", kwh: 2}
      - {location_id: L1, meter_id: A, is_export: false, hour_start_utc: "2025-07-01 17:00", kwh: 3}
      - {location_id: L1, meter_id: B, is_export: false, hour_start_utc: "2025-07-01 17:00", kwh: 3}
      - {location_id: L1, meter_id: A, is_export: false, hour_start_utc: "2025-07-01 18:00", kwh: 4}
      - {location_id: L1, meter_id: B, is_export: false, hour_start_utc: "2025-07-01 18:00", kwh: 4.01}
  breaks: {staging.stg_meter_readings: {kwh: 4.001}}
meter_files_disagree:
  given:
    run.meter_loads: [{load_id: 1, batch_id: 1}, {load_id: 2, batch_id: 1}]
    staging.stg_meter_changes:
      - {location_id: L1, load_id: 2, earlier_load_id: 1, replaces_estimate: false, earlier_kwh: 100, kwh: 101}
  breaks: {staging.stg_meter_changes: {kwh: 102}}
meter_readings_left_behind:
  given:
    staging.stg_meter_loads: [{load_id: 1, precedence: 1, file: a.csv}, {load_id: 2, precedence: 2, file: a.csv}]
    staging.stg_meter_load_days:
      - {location_id: L1, load_id: 1, utc_day: 2025-07-01, reading_count: 3, hour_bits: 7}
      - {location_id: L1, load_id: 2, utc_day: 2025-07-01, reading_count: 2, hour_bits: 6}
  breaks: {staging.stg_meter_load_days: {hour_bits: 5}}
meter_zone_assumed:
  given:
    staging.stg_location_periods: [{location_id: L1, zone: COMED}, {location_id: L2, zone: DOM}]
    staging.stg_meter_loads: [{load_id: 1, precedence: 1, file: meter/a.csv}]
    staging.stg_meter_load_days:
      - {location_id: L2, load_id: 1, utc_day: 2025-07-01, reading_count: 1, hour_bits: 1, is_zone_assumed: true}
      - {location_id: L1, load_id: 1, utc_day: 2025-07-01, reading_count: 1, hour_bits: 1, is_zone_assumed: false}
  breaks: {staging.stg_meter_load_days: {is_zone_assumed: true}}
