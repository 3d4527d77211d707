- judges: raw.locations
  feed: locations
  query: |
    select
        location_id as subject, load_id, file, line, loss_factor, capability_kw,
        coalesce(zone <> 'RTO', false) and pnode_id is not null and loss_factor is not null
            as is_placed,
        edc, business_segment, metering, peak_load_kw, start_date as first_day, end_date as last_day,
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
    - code: location_dates
      section: Input format
      severity: error
      description: A location's row ends on or after the day it starts.
      <<: &in_order
        expect: expect_column_pair_values_a_to_be_greater_than_b
        arguments: {column_A: last_day, column_B: first_day, or_equal: true}
        message: end_date is {last_day}, which is before start_date, {first_day}. Correct one of them.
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

- judges: raw.providers
  feed: providers
  query: |
    select provider as subject, load_id, file, line, start_date as first_day, end_date as last_day
    from raw.providers
  rules:
    - code: membership_dates
      section: Input format
      severity: error
      description: A provider's row ends on or after the day it starts.
      <<: *in_order

- judges: raw.registrations
  feed: registrations
  query: |
    select
        registration_id as subject, load_id, file, line, provider, end_date as last_day,
        coalesce(program, '(blank)') as program,
        start_date as first_day, ancillary_services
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
          pre_emergency_capacity_only, full, capacity_only]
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
    - code: ancillary_service_unknown
      section: Manual 11, 10.2.1
      severity: warning
      description: Ancillary services are synchronized reserve, scheduling reserve and regulation.
      column: ancillary_services
      expect: to_match_regex
      arguments: {regex: '\A(?:none|(?:(?:sr|dasr|reg)_?)+)\Z'}
      message: ancillary_services is {ancillary_services}. List any of sr, dasr and reg, or none.

- judges: raw.registrations
  feed: registrations
  holds: registration
  query: |
    select registration_id as subject, load_id, file, line, start_date, end_date, status
    from raw.registrations
  rules:
    - code: registration_status_unknown
      section: Input format
      severity: doubt
      description: A registration's status is a known one.
      column: status
      expect: to_be_in_set
      arguments: {value_set: [confirmed, completed, pending, denied, withdrawn, terminated, expired]}
      message: >
        status is {status}, which does not say whether it is in force. Use one of {allowed}. If you
        accept, it is not in force.

# `holds` is null where no amount reads the figure. Other rules refuse most negative marks, and an
# offer of $9,999 or more.
- judges: raw.registrations
  holds: registration
  query: |
    with terms as (
        select
            *, list(cbl_method) over (partition by registration_id) as methods,
            program like '%full' or program = 'emergency_energy_only' as has_offer
        from raw.registrations
    ),
    reviewed as (
        select distinct edc, registration_id
        from raw.locations join raw.registrations using (location_id)
        semi join raw.registration_reviews using (registration_id)
    ),
    figures (feed, name, figure, subject, held_id, holds, file, line, start_date, end_date) as (
        select 'locations', 'capability_kw', capability_kw, location_id, location_id, 'location', file, line, start_date, end_date
        from raw.locations where capability_kw > 0
        union all select 'locations', 'peak_load_kw', peak_load_kw, location_id, location_id,
            if(capability_kw > peak_load_kw and peak_load_kw > 0, 'location', null), file, line, start_date, end_date
        from raw.locations
        union all select 'registrations', 'participants', participants, registration_id, registration_id,
            'registration', file, line, start_date, end_date
        from terms where participants > 0
        union all select 'registrations', 'normal_output_kw', normal_output_kw, registration_id, registration_id,
            if('metered_generation' in methods, 'registration', null), file, line, start_date, end_date
        from terms where normal_output_kw > 0
        union all select 'registrations', 'wsa_kw_per_degree_f', wsa_kw_per_degree_f, registration_id, registration_id,
            'weather_factor', file, line, start_date, end_date
        from terms
        union all select 'registrations', 'shutdown_cost', shutdown_cost, registration_id, registration_id,
            if(has_offer, 'offer', null), file, line, start_date, end_date
        from terms
        union all select 'registrations', 'minimum_dispatch_price', minimum_dispatch_price, registration_id,
            registration_id, if(has_offer, 'offer', null), file, line, start_date, end_date
        from terms where minimum_dispatch_price < 0
        union all select 'utilities', 'annual_mwh', annual_mwh, edc, registration_id,
            if(registration_id is null, null, 'registration'), file, line, null, null
        from raw.utilities left join reviewed using (edc) where annual_mwh > 0
        union all select 'reduction_methods', 'reduction_kw', reduction_kw, location_id, null, null, file, line, null, null
        from raw.reduction_methods
        union all select 'site_generators', unnest(['reduction_kw', 'nameplate_kw', 'generation_offer_kw']),
            unnest([reduction_kw, nameplate_kw, generation_offer_kw]), location_id, null, null, file, line, null, null
        from raw.site_generators
    )
    select
        *, if(holds is not null, figure::text, null) as used_figure, if(holds is null, figure::text, null) as other_figure
    from figures where figure is not null
  rules:
    - code: registry_figure_is_mark
      section: Input format; the marks are assumptions
      severity: doubt
      description: No figure of a location, registration or utility that moves money is a mark for no value.
      column: used_figure
      <<: &no_mark
        expect: to_not_match_regex
        arguments: {regex: '\A(?:-999\.0|-?(?:9{4,}0*\.9*0?|(?:32767|32768|65535|214748364[78]|4294967295)\.0))\Z'}
        message: "{name} is {figure}, which is usually a mark for no value. Give the real figure."
    - code: unused_figure_is_mark
      section: Input format; the marks are assumptions
      severity: warning
      description: No figure of a site or registration that moves no money is a mark for no value.
      column: other_figure
      <<: *no_mark
