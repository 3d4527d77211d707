- judges: intermediate.int_registration_locations
  feed: registrations
  holds: registration
  query: |
    select
        registration_id as subject, start_date, end_date, file, line, location_id,
        is_known_location, business_segment,
        lse,
        sells_economic_energy and not is_residential and is_lse_expected and is_live as needs_lse,
        if(spans.participants is not null and is_live, business_segment, null) as sampled_segment
    from intermediate.int_registration_locations
    left join (
        select
            subject_id, sells_economic_energy, is_residential, participants,
            status in ('confirmed', 'pending') as is_live
        from intermediate.int_registration_spans
    ) as spans using (subject_id)
  rules:
    - code: registration_location_unknown
      section: Tariff 1.5A.10(i), 8.11(i)
      severity: error
      description: Each location on a registration is listed, with its details.
      column: is_known_location
      message: Location {location_id} is not in the locations feed. Add it there.
    - code: lse_missing
      section: Tariff 1.5A.3(1); Manual 11, 10.2.2
      severity: error
      description: A location that sells economic energy names its LSE, unless it is residential.
      column: lse
      expect: to_not_be_null
      arguments:
        row_condition:
          {type: comparison, column: {name: needs_lse}, operator: "==", parameter: true}
      message: Location {location_id} has no lse, as others in its file do. Name its LSE.
    - code: sample_not_residential
      section: Tariff 1.5A.1, 8.3; DD-1 G and K
      severity: error
      description: Only residential customers are measured by a sample.
      column: sampled_segment
      expect: to_be_in_set
      arguments: {value_set: [residential]}
      message: >
        It has participants, but location {location_id} is {business_segment}. Clear participants,
        and meter each account.

- judges: intermediate.int_registration_spans
  feed: registrations
  holds: registration
  query: |
    select
        registration_id as subject, start_date, end_date, file, line, cbl_method, do_rows_agree,
        nullif(status_count, 0) as status_count, status,
        cbl_method in (select cbl_method from intermediate.int_cbl_methods) as is_known_method,
        (select string_agg(cbl_method, ', ' order by cbl_method) from intermediate.int_cbl_methods)
            as known_methods,
        case when sells_economic_energy or is_paid_emergency_energy then pnode_count end as pnode_count,
        case when location_count > 1 and refused_by is null and pnode_id is not null then
            loss_factor is not null or capability_kw > 0
        end as can_weigh_losses
    from intermediate.int_registration_spans
  rules:
    - code: unknown_cbl_method
      section: Manual 11, 10.4.2
      severity: error
      description: A registration's baseline method is a known one.
      column: is_known_method
      message: cbl_method is {cbl_method}. Use one of {known_methods}.
    - code: registration_rows_disagree
      section: Manual 11, 10.2.2; tariff 1.5A.10(iv)
      severity: error
      description: A registration has one provider, program, baseline method and dispatch group.
      column: do_rows_agree
      message: >
        Its rows differ in provider, program, cbl_method, participants or dispatch_group.
        Make them agree.
    - code: registration_statuses_differ
      section: Manual 11, 10.2.2
      severity: doubt
      description: On any day, the rows of a registration agree on whether it is in force.
      column: status_count
      expect: to_be_between
      arguments: {max_value: 1}
      message: >
        Its rows differ in status, so all of it counts as {status}. Make them agree, and take a location
        off it by its end_date.
    - code: aggregate_pricing_point
      section: Manual 11, 10.5; tariff 1.5A.10(iii), 8.11(iii)
      severity: error
      description: The locations of a registration that is paid for energy share a pricing point.
      column: pnode_count
      expect: to_be_between
      arguments: {max_value: 1}
      message: Its locations lie at {pnode_count} pricing points. Register each point's separately.
    - code: aggregate_without_capability
      section: Manual 11, 10.2.2; the weighting is an assumption
      severity: error
      description: An aggregate with different loss factors has capability to weigh them by.
      column: can_weigh_losses
      message: Its locations all have a capability_kw of 0. Give what each can shed.
