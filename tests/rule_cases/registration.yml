edc_missing:
  given: &site
    raw.locations:
      - {location_id: L1, edc: E, business_segment: mining, metering: pilot, capability_kw: 500,
         peak_load_kw: 500, shuts_down: true}
  breaks: {raw.locations: {edc: null}}
business_segment_unknown: {given: *site, breaks: {raw.locations: {business_segment: mines}}}
capability_is_whole_load: {given: *site, breaks: {raw.locations: {shuts_down: null}}}
no_hourly_metering: {given: *site, breaks: {raw.locations: {metering: none}}}
registration_status_unknown:
  given: &row
    raw.registrations: [{registration_id: R1, status: terminated, ancillary_services: sr_dasr_reg}]
  breaks: {raw.registrations: {status: approved}}
ancillary_service_unknown: {given: *row, breaks: {raw.registrations: {ancillary_services: sr_spin}}}

account_shared:
  given:
    staging.stg_location_periods:
      - {location_id: L1, edc: E, edc_account: "1", ends_on: 2025-05-31}
      - {location_id: L2, edc: F, edc_account: "1"}
      - {location_id: L3, edc: E, edc_account: "1", starts_on: 2025-06-01}
  breaks: {staging.stg_location_periods: {starts_on: 2025-05-31}}
reduction_methods_sum:
  given: &methods
    staging.stg_locations: [{location_id: L1, capability_kw: 0.3, zone: DOM, pnode_id: "34964545"}]
    staging.stg_reduction_methods:
      - {location_id: L1, reduction_kw: 0.1}
      - {location_id: L1, reduction_kw: 0.2}
  breaks: {staging.stg_reduction_methods: {reduction_kw: 0.21}}
priced_in_another_zone:
  given: {staging.stg_location_periods: [{location_id: L1, zone: DOM, pnode_id: "34964545"}]}
  breaks: {staging.stg_location_periods: {zone: BGE}}
equipment_location_unknown:
  given: *methods
  breaks: {staging.stg_reduction_methods: {location_id: L2}}
pilots_over_limit:
  given:
    intermediate.int_registration_locations:
      - &pilot {location_id: L1, metering: pilot, capability_kw: 500000, start_date: 2025-06-01,
                end_date: 2025-06-30}
      - {<<: *pilot, start_date: 2025-06-02}
      - {<<: *pilot, location_id: L2, capability_kw: 1, start_date: 2025-07-01, end_date: 2025-07-31}
  breaks: {intermediate.int_registration_locations: {start_date: 2025-06-30}}

lse_missing:
  given: &aggregate
    intermediate.int_registration_spans:
      - &span {subject_id: s, registration_id: R1, status: confirmed, family: economic,
               sells_economic_energy: true, is_residential: false, ancillary_services: sr_reg,
               location_count: 2, capability_kw: 100}
    intermediate.int_registration_locations:
      - &member {subject_id: s, registration_id: R1, edc: E, zone: DOM, lse: S, reserve_area: MAD,
                 is_lse_expected: true, capability_kw: 100}
      - {<<: *member, capability_kw: 99}
  breaks: {intermediate.int_registration_locations: {lse: null}}
registration_too_small:
  given: *aggregate
  breaks: {intermediate.int_registration_spans: {capability_kw: 99.99}}
aggregate_edc: {given: *aggregate, breaks: {intermediate.int_registration_locations: {edc: F}}}
aggregate_zone: {given: *aggregate, breaks: {intermediate.int_registration_locations: {zone: BGE}}}
aggregate_lse: {given: *aggregate, breaks: {intermediate.int_registration_locations: {lse: T}}}
aggregate_reserve_area:
  given: *aggregate
  breaks: {intermediate.int_registration_locations: {reserve_area: RTO}}
aggregate_large_members:
  given: *aggregate
  breaks: {intermediate.int_registration_locations: {capability_kw: 99.1}}
sample_not_residential:
  given:
    intermediate.int_registration_spans: [{<<: *span, participants: 900}]
    intermediate.int_registration_locations: [{<<: *member, business_segment: residential}]
  breaks: {intermediate.int_registration_locations: {business_segment: schools}}

second_economic_registration:
  given:
    intermediate.int_registration_terms:
      - &economic {registration_id: R1, location_id: L1, provider: A, status: confirmed,
                   program: economic, family: economic, start_date: 2025-06-01, end_date: 2025-06-15,
                   stands_from: 2025-06-01, stands_until: 2025-06-15, year_start: 2025-06-01}
      - {<<: *economic, registration_id: R2, stands_from: 2025-06-16, stands_until: 2025-06-30}
  breaks: {intermediate.int_registration_terms: {stands_from: 2025-06-15}}
regulation_only_needs_energy_only:
  given: &regulation
    intermediate.int_registration_terms:
      - {<<: *economic, program: economic_regulation_only, ancillary_services: reg}
      - {<<: *economic, registration_id: R2, program: economic_energy_only}
  breaks: {intermediate.int_registration_terms: {program: economic}}
regulation_only_beside_ancillary:
  given: *regulation
  breaks: {intermediate.int_registration_terms: {ancillary_services: sr}}
full_shared_between_providers:
  given:
    intermediate.int_registration_terms:
      - *economic
      - &full {<<: *economic, registration_id: R2, program: pre_emergency_full,
               family: pre_emergency, has_capacity: true}
  breaks: {intermediate.int_registration_terms: {provider: B}}
capacity_only_shared_between_providers:
  given:
    intermediate.int_registration_terms:
      - {<<: *full, registration_id: R1, program: pre_emergency_capacity_only}
      - {<<: *full, provider: B, program: emergency_energy_only}
  breaks: {intermediate.int_registration_terms: {program: emergency_capacity_only}}
registration_combination:
  given:
    intermediate.int_registration_terms: [*economic, {<<: *full, program: emergency_energy_only}]
  breaks: {intermediate.int_registration_terms: {provider: B}}
pending_registration_conflicts:
  given: {intermediate.int_registration_terms: [*economic, {<<: *full, status: pending}]}
  breaks: {intermediate.int_registration_terms: {provider: B}}
full_taken_over:
  given: {intermediate.int_registration_terms: [*full]}
  breaks: {intermediate.int_registration_terms: {taken_from: R1}}
emergency_and_pre_emergency:
  given:
    intermediate.int_registration_terms:
      - *full
      - {<<: *full, registration_id: R3, family: emergency, stands_from: 2026-06-01,
         stands_until: 2026-07-01}
  breaks: {intermediate.int_registration_terms: {stands_from: 2026-05-31}}
program_move_too_soon:
  given:
    intermediate.int_registration_terms:
      - {<<: *full, start_date: 2025-06-16, end_date: 2025-07-31}
      - *economic
  breaks: {intermediate.int_registration_terms: {start_date: 2025-06-02}}

reduction_method_unknown:
  given: &method {raw.reduction_methods: [{location_id: L1, method: plug_load, reduction_kw: 0}]}
  breaks: {raw.reduction_methods: {method: plugs}}
reduction_method_kw: {given: *method, breaks: {raw.reduction_methods: {reduction_kw: null}}}

generator_reduction_kw:
  given: &unit
    raw.site_generators:
      - {location_id: L1, unit_id: G1, reduction_kw: 0, generator_type: steam_engine, fuel: wood,
         build_year: 2001, retrofit_year: 2001, nameplate_kw: 1, permit_type: non_emergency,
         permit_status: permit_application_in_progress, interconnection: wmpa, pjm_reference: W1,
         injection_rights_kw: 0}
  breaks: {raw.site_generators: {reduction_kw: null}}
generator_incomplete: {given: *unit, breaks: {raw.site_generators: {permit_type: null}}}
generator_type_unknown: {given: *unit, breaks: {raw.site_generators: {generator_type: solar}}}
generator_fuel_unknown: {given: *unit, breaks: {raw.site_generators: {fuel: gas}}}
permit_status_unknown:
  given: &permits
    raw.registrations: [{registration_id: R1, location_id: L1, program: economic}]
    raw.site_generators:
      - {location_id: L1, reduction_kw: 0, permit_status: expired, permit_type: standby}
      - {location_id: L1, reduction_kw: 1, permit_status: available, permit_type: non_emergency}
  breaks: {raw.site_generators: {permit_status: expired}}
permit_type_unknown: {given: *permits, breaks: {raw.site_generators: {permit_type: standby}}}
generator_interconnection: {given: *unit, breaks: {raw.site_generators: {pjm_reference: null}}}
generator_not_permitted:
  given: &idle
    staging.stg_site_generators:
      - {location_id: L1, permit_status: not_available, reduction_kw: 0, generation_offer_kw: 500,
         nameplate_kw: 500}
  breaks: {staging.stg_site_generators: {reduction_kw: 1}}
generator_offered_twice: {given: *idle, breaks: {staging.stg_site_generators: {reduction_kw: 1}}}
generator_permits_pending:
  given: &backed
    intermediate.int_registration_spans:
      - {<<: *span, start_date: 2025-06-01, family: pre_emergency, is_paid_emergency_energy: true}
    intermediate.int_registration_locations: [{<<: *member, location_id: L1}]
    staging.stg_site_generators:
      - &generator {location_id: L1, unit_id: G1, reduction_kw: 100, permit_status: available,
                    permitted_on: 2025-06-01, permit_type: non_emergency, is_capacity_resource: false}
  breaks: {staging.stg_site_generators: {permitted_on: 2025-06-02}}
generator_for_emergencies_only:
  given: *backed
  breaks: {staging.stg_site_generators: {permit_type: emergency_only}}
generator_is_capacity_resource:
  given: *backed
  breaks: {staging.stg_site_generators: {is_capacity_resource: true}}
emergency_without_restricted_generator:
  given:
    <<: *backed
    intermediate.int_registration_spans: [{<<: *span, family: emergency, has_capacity: true}]
    staging.stg_site_generators: [{<<: *generator, permit_type: emergency_only}]
  breaks: {staging.stg_site_generators: {permit_type: non_emergency}}

utility_size:
  given: {raw.utilities: [{edc: E, annual_mwh: 0}]}
  breaks: {raw.utilities: {annual_mwh: -1}}
review_reviewer:
  given: &answer
    raw.registration_reviews:
      - {registration_id: R1, reviewer: lse, notified_on: 2025-05-01, responded_on: 2025-05-01,
         response: prohibited, evidence: ordinance}
  breaks: {raw.registration_reviews: {reviewer: pjm}}
review_response: {given: *answer, breaks: {raw.registration_reviews: {response: "no"}}}
review_dates: {given: *answer, breaks: {raw.registration_reviews: {responded_on: 2025-04-30}}}
regulator_evidence: {given: *answer, breaks: {raw.registration_reviews: {evidence: letter}}}
registration_denied:
  given: &reviewed
    intermediate.int_registration_spans: [{<<: *span, start_date: 2025-06-01, end_date: 2026-05-31}]
    marts.registration_reviews:
      - &review {registration_id: R1, provider: A, status: accepted, due_date: 2025-05-15,
                 responded_on: 2025-05-15, is_small_utility: false}
  breaks: {marts.registration_reviews: {status: denied}}
regulator_ban: {given: *reviewed, breaks: {marts.registration_reviews: {status: prohibited}}}
review_unanswered: {given: *reviewed, breaks: {marts.registration_reviews: {responded_on: null}}}
review_late: {given: *reviewed, breaks: {marts.registration_reviews: {responded_on: 2025-05-16}}}
review_registration_unknown: {given: *reviewed, breaks: {marts.registration_reviews: {provider: null}}}
regulator_consent_missing:
  given: {<<: *reviewed, marts.registration_reviews: [{<<: *review, is_small_utility: true}]}
  breaks: {marts.registration_reviews: {status: rejected}}
ban_evidence_unknown:
  given: {<<: *reviewed, marts.registration_reviews: [{<<: *review, response: prohibited, evidence: order}]}
  breaks: {marts.registration_reviews: {evidence: court_order}}
utility_size_unknown:
  given: {<<: *reviewed, raw.utilities: [{edc: OTHER}]}
  breaks: {marts.registration_reviews: {status: unknown_utility_size}}
regulator_ban_unproven:
  given:
    <<: *reviewed
    marts.registration_reviews: [{<<: *review, response: prohibited, status: prohibited}]
  breaks: {marts.registration_reviews: {status: accepted_by_default}}

switch_incoherent:
  given:
    raw.provider_switches:
      - {location_id: L1, old_registration_id: R1, new_registration_id: R2, notified_on: 2025-06-02,
         new_affirmed_on: 2025-06-02}
  breaks: {raw.provider_switches: {new_affirmed_on: 2025-06-01}}
switch_lost:
  given: &switch
    intermediate.int_registration_terms:
      - *economic
      - {<<: *economic, registration_id: R2, start_date: 2025-06-16, end_date: 2025-06-30}
    marts.provider_switches:
      - {location_id: L1, old_registration_id: R1, new_registration_id: R2, old_provider: A,
         new_provider: B, status: switched, effective_date: 2025-06-16}
  breaks: {marts.provider_switches: {effective_date: 2025-06-15}}
switch_not_yet_effective:
  given: *switch
  breaks: {marts.provider_switches: {effective_date: 2025-06-17}}
switch_registration_unknown: {given: *switch, breaks: {marts.provider_switches: {new_provider: null}}}

attestation_rule_unknown:
  given: &attestation
    raw.attestations:
      - {rule: aggregate_large_members, subject: R1, outcome: approved, date: 2025-06-01,
         end_date: 2025-06-01}
  breaks: {raw.attestations: {rule: registration_too_small}}
attestation_outcome: {given: *attestation, breaks: {raw.attestations: {outcome: null}}}
attestation_dates: {given: *attestation, breaks: {raw.attestations: {end_date: 2025-05-31}}}
attestation_subject_unknown:
  given:
    intermediate.int_attestation_subjects: [{about: location, subject: L1}]
    staging.stg_attestations: [{rule: meter_accuracy, subject: L1}]
  breaks: {staging.stg_attestations: {rule: customer_contract}}
unmet_record_unplaced:
  given:
    intermediate.int_attestation_subjects: [{about: location, subject: L1}]
    staging.stg_attestations: [{rule: meter_accuracy, subject: L1, outcome: not_met}]
  breaks: {staging.stg_attestations: {subject: l-1}}
paperwork:
  given:
    intermediate.int_attestation_subjects: [{about: registration, subject: R1, last_day: 2026-05-31}]
    intermediate.int_attestations:
      - {rule: customer_contract, subject: R1, is_met: true, end_date: 2026-05-31}
  breaks: {intermediate.int_attestations: {end_date: 2026-05-30}}

provider_not_member:
  given: &special
    staging.stg_providers: [{provider: A, membership: special}]
  breaks: {staging.stg_providers: {membership: none}}
special_member_program:
  given:
    <<: *special
    intermediate.int_registration_spans:
      - {<<: *span, provider: A, program: emergency_energy_only, has_capacity: false}
  breaks: {intermediate.int_registration_spans: {program: emergency_full, has_capacity: true}}
special_member_day_ahead:
  given: &cleared
    staging.stg_providers: [{provider: A, membership: full}]
    intermediate.int_registration_spans: [{<<: *span, is_residential: true}]
    intermediate.int_registration_locations: [*member, *member]
    intermediate.int_dispatch_hours: [{resource_id: R1, operating_date: 2025-07-01, market: da}]
    intermediate.int_dispatch_members:
      - {resource_id: R1, operating_date: 2025-07-01, provider: A, subject_id: s}
  breaks: {staging.stg_providers: {membership: special}}
residential_day_ahead_lse:
  given: *cleared
  breaks: {intermediate.int_registration_locations: {lse: T}}

auction_resource_mixed:
  given:
    staging.stg_location_periods: [{location_id: L1, edc: E, zone: DOM}, {location_id: L2, edc: F, zone: DOM}]
    staging.stg_registrations:
      - &pooled {registration_id: R1, location_id: L1, provider: A, auction_resource: DR1,
                 start_date: 2025-06-01, end_date: 2026-05-31}
      - {<<: *pooled, registration_id: R2, location_id: L2, start_date: 2026-06-01,
         end_date: 2027-05-31}
  breaks: {staging.stg_registrations: {start_date: 2026-05-31}}
participant_review_due:
  given: {marts.participant_reviews: [{provider: A, reason: settlements_denied, is_flagged: false}]}
  breaks: {marts.participant_reviews: {is_flagged: true}}
