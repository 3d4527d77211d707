- judges: raw.locations
  feed: locations
  query: |
    select
        location_id as subject, load_id, file, line, loss_factor, capability_kw,
        coalesce(zone <> 'RTO', false) and pnode_id is not null and loss_factor is not null
            as is_placed,
        coalesce(capability_kw >= 0, false) as has_capability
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
      column: has_capability
      message: capability_kw is {capability_kw}. Give the kW that the location can shed, 0 or more.

- judges: raw.registrations
  feed: registrations
  query: |
    select
        registration_id as subject, load_id, file, line, provider, end_date as last_day,
        coalesce(program, '(blank)') as program,
        coalesce(end_date >= start_date, false) as has_dates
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
      column: has_dates
      message: end_date is {last_day}. Give the last day in force, on or after start_date.
