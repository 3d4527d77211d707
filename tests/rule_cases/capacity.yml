event_length:
  given: &event
    raw.events:
      - {event_id: E1, start_utc: "2025-07-01 18:00", end_utc: "2025-07-08 18:00", lead_minutes: 120,
         product: annual}
  breaks: {raw.events: {end_utc: "2025-07-08 19:00"}}
event_lead_time: {given: *event, breaks: {raw.events: {lead_minutes: 90}}}
event_product: {given: *event, breaks: {raw.events: {product: yearly}}}
event_calls_nobody:
  given: &called
    staging.stg_events: [{event_id: E1, kind: test, zone: DOM, registration_id: R1}]
    intermediate.int_event_location_hours:
      - {event_id: E1, event_zone: DOM, registration_id: R1, called_from_utc: "2025-07-01 18:00",
         called_until_utc: "2025-07-01 18:30"}
      - {event_id: E2, event_zone: DOM, registration_id: R1, called_from_utc: "2025-07-01 18:30",
         called_until_utc: "2025-07-01 19:00"}
  breaks: {staging.stg_events: {registration_id: R2}}
events_overlap:
  given:
    staging.stg_nominations:
      - {registration_id: R, location_id: L, product: annual, first_date: 2025-06-01, last_date: 2026-05-31}
    intermediate.int_event_location_hours:
      - &first_half {event_id: E1, registration_id: R, location_id: L, operating_date: 2025-07-01,
                     called_from_utc: "2025-07-01 18:00", called_until_utc: "2025-07-01 18:30"}
      - {<<: *first_half, event_id: E2, called_from_utc: "2025-07-01 18:30", called_until_utc: "2025-07-01 19:00"}
  breaks: {intermediate.int_event_location_hours: {called_from_utc: "2025-07-01 18:29"}}

nomination_product:
  given: &raw_nomination
    raw.nominations:
      - {registration_id: R1, delivery_year: 2025/2026, product: annual, measurement: gld, plc_kw: 0,
         outage_start_date: 2025-10-01, outage_end_date: 2026-04-30}
  breaks: {raw.nominations: {product: null}}
nomination_measurement: {given: *raw_nomination, breaks: {raw.nominations: {measurement: cbl}}}
comparison_method_unknown: {given: *raw_nomination, breaks: {raw.nominations: {comparison_method: mbl}}}
nomination_negative: {given: *raw_nomination, breaks: {raw.nominations: {committed_kw: -1}}}
outage_dates: {given: *raw_nomination, breaks: {raw.nominations: {outage_end_date: 2026-05-01}}}

capacity_parameter_sign:
  given: &parameters
    raw.capacity_parameters: [{zone: DOM, dr_factor: 0.9, third_ia_share: 0, elcc: 1}]
  breaks: {raw.capacity_parameters: {dr_factor: 0}}
capacity_parameter_share: {given: *parameters, breaks: {raw.capacity_parameters: {elcc: 1.01}}}
capacity_parameter_factor: {given: *parameters, breaks: {raw.capacity_parameters: {dr_factor: 95}}}

commitment_product:
  given: &raw_commitment
    raw.capacity_commitments: [{provider: P, product: limited, auction: frr, ucap_mw: 0}]
  breaks: {raw.capacity_commitments: {product: base}}
commitment_auction: {given: *raw_commitment, breaks: {raw.capacity_commitments: {auction: ia}}}
commitment_terms: {given: *raw_commitment, breaks: {raw.capacity_commitments: {auction: bra}}}

modification_incomplete:
  given: &modification
    raw.dr_modifications: &modifications
      - {modification_id: M1, provider: P, zone: DOM, product: annual, start_date: 2025-06-01,
         change_mw: -1, status: provisionally_approved}
  breaks: {raw.dr_modifications: {change_mw: null}}
modification_status: {given: *modification, breaks: {raw.dr_modifications: {status: null}}}
modification_withdrawn:
  given: &on_the_eve {run.as_of: [{as_of_date: 2025-05-31}], raw.dr_modifications: *modifications}
  breaks: {run.as_of: {as_of_date: 2025-06-01}}
modification_not_approved: {given: *on_the_eve, breaks: {raw.dr_modifications: {status: pending}}}

zone_load_value:
  given: {raw.zone_load: [{zone: DOM, hour_start_utc: "2025-07-01 18:00", mw: 0}]}
  breaks: {raw.zone_load: {mw: null}}
posted_peak_hour:
  given: {raw.posted_peaks: [{hour_start_utc: "2025-07-01 18:00"}]}
  breaks: {raw.posted_peaks: {hour_start_utc: "2025-07-01 18:30"}}
comparison_load_value:
  given: {raw.comparison_loads: [{location_id: L1, hour_start_utc: "2025-07-01 18:00", kwh: 0}]}
  breaks: {raw.comparison_loads: {kwh: -1}}
dlc_signal_times:
  given:
    raw.dlc_signals: [{registration_id: R1, start_utc: "2015-07-01 18:00", end_utc: "2015-07-01 18:01"}]
  breaks: {raw.dlc_signals: {end_utc: "2015-07-01 18:00"}}

nomination_without_capacity:
  given: &nomination
    intermediate.int_nominations:
      - {nomination: N, registration_id: R1, rule_set: load_management, zone: DOM, start_year: 2015, first_date: 2015-06-01, last_date: 2016-05-31,
         registered_days: 366, has_capacity: true, product: annual, measurement: fsl, plc_kw: 110,
         firm_service_level_kw: 100, loss_factor: 1.1, sample_weight: 50, lead_minutes: 60,
         is_lead_time_approved: true, filing_due_date: 2015-05-14, submitted_on: 2015-05-14,
         approved_on: 2015-05-31, filed_kw: 5, maximum_kw: 5, nominated_kw: 5,
         stated_committed_kw: 5, ucap_factor: 1}
  breaks: {intermediate.int_nominations: {has_capacity: false}}
product_not_yet_offered:
  given: *nomination
  breaks: {intermediate.int_nominations: {start_year: 2013}}
sampling_too_early:
  given: *nomination
  breaks: {intermediate.int_nominations: {start_year: 2014}}
lead_time_not_allowed:
  given: *nomination
  breaks: {intermediate.int_nominations: {lead_minutes: 45}}
lead_time_not_approved:
  given: *nomination
  breaks: {intermediate.int_nominations: {is_lead_time_approved: null}}
capacity_filed_late:
  given: *nomination
  breaks: {intermediate.int_nominations: {submitted_on: 2015-05-15}}
capacity_approved_late:
  given: *nomination
  breaks: {intermediate.int_nominations: {approved_on: 2015-06-01}}
nominated_over_formula:
  given: *nomination
  breaks: {intermediate.int_nominations: {filed_kw: 5.01}}
firm_level_over_plc:
  given: *nomination
  breaks: {intermediate.int_nominations: {plc_kw: 109.9}}
capacity_approval_unknown:
  given:
    intermediate.int_nominations:
      - {registration_id: R1, rule_set: capacity_performance, first_date: 2024-06-01,
         first_registered_date: 2024-06-01}
  breaks: {intermediate.int_nominations: {first_registered_date: 2024-06-02}}
missing_winter_value:
  given: {intermediate.int_nominations: [{nomination: N, product: capacity_performance, winter_nominated_kw: 0}]}
  breaks: {intermediate.int_nominations: {winter_nominated_kw: null}}
committed_over_nominated:
  given: *nomination
  breaks: {intermediate.int_nominations: {stated_committed_kw: 5.01}}
missing_loss_factor:
  given: *nomination
  breaks: {intermediate.int_nominations: {loss_factor: null}}
missing_plc:
  given: *nomination
  breaks: {intermediate.int_nominations: {plc_kw: null}}
nomination_incomplete:
  given: *nomination
  breaks: {intermediate.int_nominations: {blocked_by: nomination_incomplete}}
missing_capacity_parameters:
  given: *nomination
  breaks: {intermediate.int_nominations: {ucap_factor: null}}
nomination_not_registered:
  given: *nomination
  breaks: {intermediate.int_nominations: {registered_days: null}}
nomination_part_year:
  given: *nomination
  breaks: {intermediate.int_nominations: {registered_days: 365}}
dlc_ended:
  given: {intermediate.int_nominations: [{nomination: N, measurement: dlc, start_year: 2015}]}
  breaks: {intermediate.int_nominations: {start_year: 2016}}
drop_over_plc:
  given:
    intermediate.int_nominations:
      - {nomination: N, measurement: gld, guaranteed_drop_kw: 100, loss_factor: 1.1, plc_kw: 110}
  breaks: {intermediate.int_nominations: {plc_kw: 109.9}}

commitment_not_backed:
  given: &backed
    intermediate.int_capacity_commitments:
      - {provider: P, zone: DPL-S, whole_zone: DPL, product: annual, delivery_year: 2025/2026, first_date: 2025-06-01,
         committed_ucap_mw: 1}
    intermediate.int_nominations:
      - {provider: P, zone: DPL, sub_zone: DPL-S, product: annual, delivery_year: 2025/2026,
         has_capacity: true}
  breaks: {intermediate.int_nominations: {has_capacity: false}}
commitment_in_other_zone:
  given: *backed
  breaks: {intermediate.int_nominations: {sub_zone: null}}
commitment_of_other_product:
  given: *backed
  breaks: {intermediate.int_nominations: {product: limited}}

commitment_sub_zone_empty:
  given: *backed
  breaks: {intermediate.int_nominations: {sub_zone: null}}
commitment_provider_unknown:
  given:
    intermediate.int_capacity_commitments: [{provider: Acme, zone: DOM, whole_zone: DOM, delivery_year: 2025/2026}]
    intermediate.int_nominations: [{provider: Acmeline, zone: DOM, delivery_year: 2025/2026, has_capacity: true}]
  breaks: {intermediate.int_nominations: {provider: Acme Inc}}
commitment_repeated:
  given:
    raw.capacity_commitments:
      - &sold {provider: P, zone: DAY, delivery_year: 2025/2026, auction: bra, file: a.csv, line: 2}
      - {<<: *sold, zone: DUQ}
  breaks: {raw.capacity_commitments: {zone: DAYTON}}
commitment_replaced:
  given:
    raw.capacity_commitments: [*sold]
    run.contested_rows: &replaced [{reason: replaced, file: a.csv, line: 3}]
  breaks: {run.contested_rows: {line: 2}}
trade_replaced:
  given: {raw.capacity_commitments: [{<<: *sold, auction: bilateral}], run.contested_rows: *replaced}
  breaks: {run.contested_rows: {line: 2}}

compliance_meter_data:
  given: &hour
    intermediate.int_capacity_loads:
      - {reference: E1, kind: test, registration_id: R1, location_id: L1,
         hour_start_utc: "2025-07-01 18:00", may_use_minutes: true, is_exporting: false}
    marts.compliance_hours:
      - {event_id: E1, kind: test, registration_id: R1, location_id: L1,
         hour_start_utc: "2025-07-01 18:00", assessment: assessed, status: ok, delivered_kw: 1,
         uses_one_minute_data: true}
  breaks: {marts.compliance_hours: {status: missing_meter_data}}
compliance_signal:
  given: *hour
  breaks: {marts.compliance_hours: {status: missing_signal}}
compliance_not_measured:
  given: *hour
  breaks: {marts.compliance_hours: {status: missing_winter_peak_load}}
missing_nomination:
  given: *hour
  breaks: {marts.compliance_hours: {assessment: missing_nomination}}
called_beyond_availability:
  given: *hour
  breaks: {marts.compliance_hours: {assessment: beyond_duration}}
one_minute_data_incomplete:
  given: *hour
  breaks: {marts.compliance_hours: {uses_one_minute_data: false}}
delivered_without_data:
  given: *hour
  breaks: {marts.compliance_hours: {status: missing_plc}}
load_below_zero:
  given: *hour
  breaks: {intermediate.int_capacity_loads: {is_exporting: true}}

capacity_deficient:
  given: &day
    marts.capacity_days: [{provider: P, status: estimated, deficiency_ucap_mw: 0}]
  breaks: {marts.capacity_days: {deficiency_ucap_mw: 0.001}}
capacity_amounts_held:
  given: *day
  breaks: {marts.capacity_days: {status: missing_plc}}

zone_load_incomplete:
  given: &load
    seeds.zones: [{zone: DOM}]
    marts.unrestricted_load_hours:
      - {zone: RTO, hour_start_utc: "2025-07-01 18:00", operating_date: 2025-07-01, metered_mw: 100}
      - {zone: DOM, hour_start_utc: "2025-07-01 18:00", operating_date: 2025-07-01, metered_mw: 99}
  breaks: {marts.unrestricted_load_hours: {metered_mw: null}}
zone_load_total:
  given: *load
  breaks: {marts.unrestricted_load_hours: {metered_mw: 98.9}}
posted_peaks_count:
  given:
    raw.posted_peaks:
      - {hour_start_utc: "2025-07-01 18:00"}
      - {hour_start_utc: "2025-07-02 18:00"}
      - {hour_start_utc: "2025-07-03 18:00"}
      - {hour_start_utc: "2025-07-07 18:00"}
      - {hour_start_utc: "2025-07-08 18:00"}
  breaks: {raw.posted_peaks: {hour_start_utc: "2025-07-07 19:00"}}
plc_not_computed:
  given:
    staging.stg_nominations: [{location_id: L1}]
    marts.peak_load_contributions: [{location_id: L1, status: provisional, plc_kw: 0}]
  breaks: {marts.peak_load_contributions: {status: missing_meter_data, plc_kw: null}}
