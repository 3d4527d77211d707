- judges: raw.locations
  feed: locations
  query: |
    select
        location_id as subject, load_id, file, line, loss_factor, capability_kw,
        coalesce(zone <> 'RTO', false) and pnode_id is not null and loss_factor is not null
            as is_placed,
        edc, business_segment, metering, peak_load_kw,
        capability_kw < peak_load_kw or (capability_kw = peak_load_kw and coalesce(shuts_down, false))
            as is_within_load
    from raw.locations
  rules:
    - code: location_incomplete
      section: Manual 11, 10.2.4; tariff 8.3
      severity: error
      description: A location has a zone, a pricing point and a loss factor.
      column: is_placed
      message: Fill in zone, pnode_id and loss_factor. RTO is a total, not a zone.
    - code: loss_factor_range
      section: Manual 11, 10.2.4; the range is an assumption
      severity: error
      description: A loss factor is a multiplier from 1 to 2.
      column: loss_factor
      expect: to_be_between
      arguments: {min_value: 1, max_value: 2}
      message: loss_factor is {loss_factor}. Give it as a multiplier, such as 1.06 for 6% losses.
    - code: capability_missing
      section: Manual 11, 10.2.2
      severity: error
      description: A location states the load that it can shed.
      column: capability_kw
      expect: to_be_between
      arguments: {min_value: 0}
      required: true
      message: capability_kw is {capability_kw}. Give the kW that the location can shed, 0 or more.
    - code: edc_missing
      section: Manual 11, 10.2.2
      severity: warning
      description: A location names its EDC.
      column: edc
      expect: to_not_be_null
      message: edc is blank. Name the location's electric distribution company.
    - code: business_segment_unknown
      section: Manual 11, 10.2.2
      severity: warning
      description: A business segment is one of the manual's eleven.
      column: business_segment
      expect: to_be_in_set
      arguments:
        value_set: [hospitals, industrial_manufacturing, office_building, residential, retail_service,
          correctional_facilities, schools, agriculture_forestry_and_fishing, mining,
          transportation_communications_electric_gas_and_sanitary_services, services]
      message: business_segment is {business_segment}. Use one of {allowed}.
    - code: capability_is_whole_load
      section: Manual 11, 10.2.2
      severity: warning
      description: Capability is below a location's whole load, unless it shuts down.
      column: is_within_load
      message: >
        It would shed {capability_kw} kW of a {peak_load_kw} kW load. Lower capability_kw, or give
        the whole load and set shuts_down.
    - code: no_hourly_metering
      section: Tariff 1.5A.4(a), 8.3
      severity: error
      description: A location is metered by the hour, or is in a sample or a pilot.
      column: metering
      expect: to_be_in_set
      arguments: {value_set: [hourly, sampled, pilot]}
      message: metering is {metering}. To take part, it must be one of {allowed}.

- judges: raw.registrations
  feed: registrations
  query: |
    select
        registration_id as subject, load_id, file, line, provider, end_date as last_day,
        coalesce(program, '(blank)') as program,
        start_date as first_day, status, ancillary_services
    from raw.registrations
  rules:
    - code: provider_missing
      section: Manual 11, 10.2.2
      severity: error
      description: A registration names its provider.
      column: provider
      expect: to_not_be_null
      message: provider is blank. Name the curtailment service provider.
    - code: unknown_program
      section: Manual 11, 10.2.1
      severity: error
      description: A registration is for one of PJM's programs.
      column: program
      expect: to_be_in_set
      arguments:
        value_set: [economic, economic_energy_only, economic_regulation_only, emergency_full,
          emergency_capacity_only, emergency_energy_only, pre_emergency_full,
          pre_emergency_capacity_only]
      message: >
        program is {program}. Use economic, economic_energy_only, economic_regulation_only,
        emergency_full, emergency_capacity_only, emergency_energy_only, pre_emergency_full or
        pre_emergency_capacity_only.
    - code: registration_dates
      section: Manual 11, 10.2.2
      severity: error
      description: A registration ends on or after the day it starts.
      expect: expect_column_pair_values_a_to_be_greater_than_b
      arguments: {column_A: last_day, column_B: first_day, or_equal: true}
      required: true
      message: end_date is {last_day}. Give the last day in force, on or after start_date.
    - code: registration_status_unknown
      section: Input format
      severity: warning
      description: A registration's status is a known one.
      column: status
      expect: to_be_in_set
      arguments: {value_set: [confirmed, pending, denied, withdrawn, terminated, expired]}
      message: status is {status}, so it does not settle. Use one of {allowed}.
    - code: ancillary_service_unknown
      section: Manual 11, 10.2.1
      severity: warning
      description: Ancillary services are synchronized reserve, scheduling reserve and regulation.
      column: ancillary_services
      expect: to_match_regex
      arguments: {regex: '\A(?:none|(?:(?:sr|dasr|reg)_?)+)\Z'}
      message: ancillary_services is {ancillary_services}. List any of sr, dasr and reg, or none.
