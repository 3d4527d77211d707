- judges: staging.stg_site_generators
  feed: site_generators
  holds: location
  query: |
    select
        location_id as subject, file, line, unit_id, reduction_kw, generation_offer_kw, nameplate_kw,
        case when permit_status is not null then
            permit_status <> 'not_available' or coalesce(reduction_kw = 0, false)
        end as is_permitted,
        round(reduction_kw + generation_offer_kw, 8) as offered_kw
    from staging.stg_site_generators
  rules:
    - code: generator_not_permitted
      section: Manual 11, 10.2.2
      severity: error
      description: A unit whose permits are not available carries no reduction.
      column: is_permitted
      message: >
        Unit {unit_id} lacks permits, but reduction_kw is {reduction_kw}. Set it to 0 and lower the
        location's capability until they arrive.
    - code: generator_offered_twice
      section: Manual 11, 10.2.2
      severity: error
      description: A unit's demand and generation offers together fit within its capability.
      expect: expect_column_pair_values_a_to_be_greater_than_b
      arguments: {column_A: nameplate_kw, column_B: offered_kw, or_equal: true}
      message: >
        Unit {unit_id} offers {reduction_kw} kW of reduction and {generation_offer_kw} kW of
        generation from {nameplate_kw} kW. Lower one.

- judges: staging.stg_site_generators
  feed: registrations
  holds: registration
  query: |
    with members as (
        select
            subject_id, registration_id, location_id, start_date, end_date, file, line, family,
            has_capacity, is_paid_emergency_energy, spans.cbl_method, capability_kw, whole_kw,
            first_day
        from intermediate.int_registration_locations
        join (
            select
                subject_id, family, has_capacity, is_paid_emergency_energy, cbl_method,
                capability_kw as whole_kw,
                min(start_date) over (partition by registration_id) as first_day
            from intermediate.int_registration_spans where status in ('confirmed', 'pending')
        ) as spans using (subject_id)
    ),
    sites as (
        select
            members.*, count(unit_id) as unit_count, count(permit_type) as typed_count,
            count(permit_status) as status_count,
            sum(reduction_kw) filter (permit_type = 'emergency_only' and reduction_kw > 0)
                as restricted_kw,
            sum(reduction_kw) filter (
                permit_status = 'in_progress' or permitted_on > first_day
            ) as pending_kw,
            bool_or(is_capacity_resource and reduction_kw > 0) as has_capacity_resource
        from members left join staging.stg_site_generators as units using (location_id)
        group by all
    )
    select
        registration_id as subject, start_date, end_date, file, line, location_id, restricted_kw,
        first_day,
        case when status_count > 0 and first_day <= (select as_of_date from run.as_of) then
            not coalesce(pending_kw > 0 and sum(pending_kw) over (partition by subject_id) >= whole_kw, false)
        end as had_permits,
        case when typed_count > 0 and family <> 'emergency' then
            restricted_kw is null or (
                family = 'economic' and cbl_method <> 'metered_generation'
                and capability_kw > restricted_kw
                and location_id in (select location_id from members where family = 'emergency')
            )
        end as is_unrestricted,
        case when is_paid_emergency_energy then not has_capacity_resource end as is_no_capacity_resource,
        case when family = 'emergency' and has_capacity and (typed_count > 0 or (
            location_id in (select location_id from staging.stg_reduction_methods)
            and location_id not in (
                select location_id from staging.stg_reduction_methods where method = 'generation'
            )
        )) then restricted_kw is not null end as is_restricted
    from sites
  rules:
    - code: generator_permits_pending
      section: Manual 11, 10.2.2
      severity: error
      description: A registration that relies on generation alone has its permits by its first day.
      column: had_permits
      message: >
        It relies on generation at {location_id} that had no permits on {first_day}. Terminate it,
        and register again from the day they arrive.
    - code: generator_for_emergencies_only
      section: Manual 11, 10.2.2
      severity: error
      description: A unit permitted for emergencies only backs no economic or pre-emergency reduction.
      column: is_unrestricted
      message: >
        {restricted_kw} kW at {location_id} may run only in emergencies. Register it for the emergency
        program, or take it out of the location's capability.
    - code: generator_is_capacity_resource
      section: Tariff 8.2
      severity: error
      description: A generator that is itself a capacity resource earns no emergency program payment.
      column: is_no_capacity_resource
      message: A capacity resource backs the reduction at {location_id}. Take it off this registration.
    - code: emergency_without_restricted_generator
      section: Manual 11, 10.2.1 and 10.2.2
      severity: warning
      description: Emergency capacity rests on generation that is permitted for emergencies only.
      column: is_restricted
      message: Location {location_id} has no such generator. Register it as pre-emergency.
