- judges: raw.attestations
  feed: attestations
  query: |
    select
        subject, load_id, file, line, rule, coalesce(outcome, '(blank)') as outcome,
        rule in (select rule from $attestable_rules) as is_known_rule, date, end_date as last_day
    from raw.attestations
  rules:
    - code: attestation_rule_unknown
      section: Input format
      severity: error
      description: An attestation names a paperwork rule, or a rule that can be waived.
      column: is_known_rule
      message: >
        {rule} can be neither attested nor waived. Use a rule that marts.rules marks is_paperwork or
        is_waivable.
    - code: attestation_outcome
      section: Input format
      severity: error
      description: An attestation has a known outcome.
      column: outcome
      expect: to_be_in_set
      arguments: {value_set: [met, approved, not_met, denied, requested]}
      message: outcome is {outcome}, which counts as not met. Use one of {allowed}.
    - code: attestation_dates
      section: Input format
      severity: error
      description: An attestation ends on or after its date.
      expect: expect_column_pair_values_a_to_be_greater_than_b
      arguments: {column_A: last_day, column_B: date, or_equal: true}
      message: end_date is before date, so the record counts as not met. Correct one of them.

- judges: raw.reduction_methods
  feed: reduction_methods
  query: |
    select
        location_id as subject, load_id, file, line, method, reduction_kw
    from raw.reduction_methods
  rules:
    - code: reduction_method_unknown
      section: Manual 11, 10.2.2
      severity: warning
      description: A reduction method is one of the manual's eight.
      column: method
      expect: to_be_in_set
      arguments:
        value_set: [hvac, lighting, refrigeration, manufacturing, water_heaters, batteries, plug_load,
          generation]
      message: method is {method}. Use one of {allowed}.
    - code: reduction_method_kw
      section: Manual 11, 10.2.2
      severity: warning
      description: A reduction method states what it sheds.
      column: reduction_kw
      expect: to_be_between
      arguments: {min_value: 0}
      required: true
      message: reduction_kw is {reduction_kw} for {method}. Give the kW, 0 or more.

- judges: raw.site_generators
  feed: site_generators
  query: |
    select
        location_id as subject, load_id, file, line, unit_id, reduction_kw, generator_type, fuel,
        nullif(concat_ws(
            ', ', if(generator_type is null, 'generator_type', null), if(fuel is null, 'fuel', null),
            if(build_year is null, 'build_year', null),
            if(retrofit_year < build_year, 'a retrofit_year after build_year', null),
            if(nameplate_kw > 0, null, 'nameplate_kw'),
            if(permit_status similar to '(permit_application_)?(available|not_available|in_progress|not_applicable)',
                null, 'a known permit_status'),
            if(coalesce(permit_type not in ('emergency_only', 'non_emergency'), permit_status not like 'not%'),
                'a known permit_type', null)
        ), '') as lacking,
        case
            when interconnection in ('isa', 'wmpa', 'purpa_qf')
                then pjm_reference is not null and injection_rights_kw is not null
            when count(interconnection) over (partition by file) > 0 then interconnection is not null
        end as has_interconnection
    from raw.site_generators
  rules:
    - code: generator_reduction_kw
      section: Manual 11, 10.2.2
      severity: error
      description: A unit states its share of the location's capability.
      column: reduction_kw
      expect: to_be_between
      arguments: {min_value: 0}
      required: true
      message: reduction_kw is {reduction_kw} for unit {unit_id}. Give the kW, 0 or more.
    - code: generator_incomplete
      section: Manual 11, 10.2.2
      severity: warning
      description: A unit gives its type, fuel, years, nameplate, permit status and permit type.
      column: lacking
      expect: to_be_null
      message: Give {lacking} for unit {unit_id}.
    - code: generator_type_unknown
      section: Manual 11, 10.2.2
      severity: warning
      description: A unit's type is one of the manual's four.
      column: generator_type
      expect: to_be_in_set
      arguments:
        value_set: [internal_combustion_engine, combustion_turbine, steam_engine, cogeneration]
      message: generator_type is {generator_type}. Use one of {allowed}.
    - code: generator_fuel_unknown
      section: Manual 11, 10.2.2
      severity: warning
      description: A unit's main fuel is one of the manual's ten.
      column: fuel
      expect: to_be_in_set
      arguments:
        value_set: [coal, diesel, natural_gas, oil, gasoline, kerosene, propane, wood, landfill_gases,
          waste_products]
      message: fuel is {fuel}. Use one of {allowed}.
    - code: generator_interconnection
      section: Manual 11, 10.2.2
      severity: warning
      description: A unit gives its interconnection; an ISA, WMPA or PURPA QF adds reference and rights.
      column: has_interconnection
      message: >
        Give unit {unit_id} an interconnection, and with isa, wmpa or purpa_qf also pjm_reference and
        injection_rights_kw.

# An unknown word may mean that the unit lacks its permits, or may run only in emergencies.
- judges: raw.site_generators
  feed: site_generators
  holds: registration
  query: |
    select
        location_id as subject, registration_id as held_id, units.file, units.line, start_date, end_date,
        unit_id, replace(permit_status, 'permit_application_', '') as permit_status,
        if(program like 'emergency%' or program in ('full', 'capacity_only'), null, permit_type) as permit_type
    from raw.site_generators as units join raw.registrations using (location_id)
    where reduction_kw > 0
  rules:
    - code: permit_status_unknown
      section: Manual 11, 10.2.2
      severity: doubt
      description: A unit that backs a registration has one of the manual's four permit statuses.
      column: permit_status
      expect: to_be_in_set
      arguments: {value_set: [available, not_available, in_progress, not_applicable]}
      message: >
        permit_status of unit {unit_id} is {permit_status}. Use one of {allowed}. If you accept, it has
        its permits.
    - code: permit_type_unknown
      section: Manual 11, 10.2.2
      severity: doubt
      description: A unit that backs an economic or pre-emergency registration has a known type of permit.
      column: permit_type
      expect: to_be_in_set
      arguments: {value_set: [emergency_only, non_emergency]}
      message: >
        permit_type of unit {unit_id} is {permit_type}. Use one of {allowed}. If you accept, it may run
        outside emergencies.

- judges: raw.utilities
  feed: utilities
  query: select edc as subject, load_id, file, line, annual_mwh from raw.utilities
  rules:
    - code: utility_size
      section: Tariff 1.5A.3(1)
      severity: error
      description: A utility's yearly energy is not negative.
      column: annual_mwh
      expect: to_be_between
      arguments: {min_value: 0}
      message: annual_mwh is {annual_mwh}. Give the MWh that it distributed last fiscal year.

- judges: raw.registration_reviews
  feed: registration_reviews
  query: |
    select
        registration_id as subject, load_id, file, line, reviewer, response, evidence,
        (response is null) = (responded_on is null) and coalesce(responded_on >= notified_on, true)
            as is_dated
    from raw.registration_reviews
  rules:
    - code: review_reviewer
      section: Manual 11, 10.2.4
      severity: error
      description: A review is by the EDC or the LSE.
      column: reviewer
      expect: to_be_in_set
      arguments: {value_set: [edc, lse]}
      message: reviewer is {reviewer}. Use one of {allowed}.
    - code: review_response
      section: Manual 11, 10.2.4
      severity: error
      description: A review has a known response, or none yet.
      column: response
      expect: to_be_in_set
      arguments: {value_set: [accepted, denied, prohibited]}
      message: response is {response}. Use one of {allowed}, or leave it blank.
    - code: review_dates
      section: Input format
      severity: error
      description: A response has its date, on or after the notice.
      column: is_dated
      message: Give response and responded_on together, on or after notified_on.
    - code: regulator_evidence
      section: Tariff 1.5A.3(1)
      severity: warning
      description: >
        The regulator's word is its own order, resolution or ordinance, or an opinion of its counsel
        or the attorney general.
      column: evidence
      expect: to_be_in_set
      arguments:
        value_set: [order, resolution, ordinance, counsel_opinion, attorney_general_opinion]
      message: evidence is {evidence}, which proves nothing to PJM. Obtain one of {allowed}.

- judges: raw.provider_switches
  feed: provider_switches
  query: |
    select
        location_id as subject, load_id, file, line,
        old_registration_id <> new_registration_id
        and notified_on <= least(notified_on, old_affirmed_on, new_affirmed_on) as is_coherent
    from raw.provider_switches
  rules:
    - code: switch_incoherent
      section: Input format
      severity: error
      description: A switch is between two registrations, and is affirmed after its notice.
      column: is_coherent
      message: Name two different registrations, and no affirmation before notified_on.
