location_dates:
  given: {raw.locations: [{location_id: L1, start_date: 2025-06-01, end_date: 2025-06-01}]}
  breaks: {raw.locations: {end_date: 2025-05-31}}
membership_dates:
  given: {raw.providers: [{provider: A, start_date: 2025-06-01, end_date: 2025-06-01}]}
  breaks: {raw.providers: {end_date: 2025-05-31}}
location_period_missing:
  given: &gap
    run.as_of: [{as_of_date: 2025-07-31}]
    staging.stg_registrations: [{location_id: L1, provider: A, start_date: 2025-06-01, end_date: 2026-05-31}]
    staging.stg_location_periods: [{location_id: L1, is_gap: true, starts_on: 2025-08-01}]
    staging.stg_providers: [{provider: A, is_gap: true, ends_on: 2025-05-31}]
  breaks: {staging.stg_location_periods: {starts_on: 2025-07-31}}
location_rows_overlap: {given: *gap, breaks: {staging.stg_location_periods: {rival_terms: loss_factor 1.1}}}
membership_period_missing: {given: *gap, breaks: {staging.stg_providers: {ends_on: 2025-06-01}}}
membership_rows_overlap: {given: *gap, breaks: {staging.stg_providers: {rival_terms: membership full}}}
location_changed_while_nominated:
  given:
    staging.stg_nominations:
      - &nomination {registration_id: R1, location_id: L1, first_date: 2025-06-01, last_date: 2026-05-31}
    intermediate.int_registration_locations:
      - &member {subject_id: s, registration_id: R1, location_id: L1, provider: A, program: emergency_full,
                 zone: DOM, loss_factor: 1.04, capability_kw: 100, start_date: 2025-01-01, end_date: 2025-12-31}
      - {<<: *member, loss_factor: 1.08, start_date: 2026-06-01, end_date: 2026-12-31}
  breaks: {intermediate.int_registration_locations: {start_date: 2026-05-31}}
location_zone_unknown:
  given:
    intermediate.int_registration_locations: [{<<: *member, program: economic, zone: DOMM}, *member]
  breaks: {intermediate.int_registration_locations: {zone: DOMM}}
capability_contradicted:
  given:
    intermediate.int_registration_locations:
      - {<<: *member, subject_id: alone, capability_kw: 500, peak_load_kw: 400}
      - *member
      - {<<: *member, location_id: L2, loss_factor: 1.08, peak_load_kw: 100}
  breaks: {intermediate.int_registration_locations: {peak_load_kw: 99}}
deration_edc_unknown:
  given:
    staging.stg_loss_derations: [{edc: E, hour_start_utc: "2025-07-01 18:00:00", deration_factor: 0.02}]
    staging.stg_location_periods: [{location_id: L1, ends_on: 2025-05-31}, {location_id: L1, edc: F}]
  breaks: {staging.stg_location_periods: {edc: null}}
registration_statuses_differ:
  given: {intermediate.int_registration_spans: [{registration_id: R1, status_count: 1}]}
  breaks: {intermediate.int_registration_spans: {status_count: 2}}
withdrawn_after_approval:
  given:
    run.as_of: [{as_of_date: 2025-07-31}]
    staging.stg_registrations:
      - {registration_id: R1, location_id: L1, stated_status: withdrawn, start_date: 2025-06-01, end_date: 2026-05-31}
    staging.stg_nominations: [*nomination]
  breaks: {staging.stg_nominations: {approved_on: 2025-05-20}}
registry_figure_is_mark:
  given: &figures
    raw.registrations:
      - {registration_id: R1, program: economic, shutdown_cost: 999}
      - {registration_id: R2, program: emergency_full, shutdown_cost: 999}
  breaks: {raw.registrations: {shutdown_cost: 9999.99}}
unused_figure_is_mark:
  given: *figures
  breaks: {raw.registrations: {program: economic, shutdown_cost: -999}}
