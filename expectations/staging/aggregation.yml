- judges: intermediate.int_registration_spans
  feed: registrations
  holds: registration
  query: |
    with members as (
        select
            subject_id, count(distinct edc) as edcs, count(distinct zone) as zones,
            count(distinct lse) as lses, count(distinct reserve_area) as reserve_areas,
            count(capability_kw) = count(*) as has_capabilities,
            count(*) filter (capability_kw > small_member_kw) as large_members
        from intermediate.int_registration_locations cross join seeds.registration_limits
        group by subject_id
    )
    select
        registration_id as subject, start_date, end_date, file, line, minimum_kw, small_member_kw,
        round(capability_kw * greatest(participants / location_count, 1), 8) as shed_kw,
        if(has_capabilities, shed_kw, null) as known_shed_kw,
        case when location_count > 1 then nullif(edcs, 0) end as edc_count,
        case when location_count > 1 then nullif(zones, 0) end as zone_count,
        case when location_count > 1 and sells_economic_energy and not is_residential then
            nullif(lses, 0)
        end as lse_count,
        case when location_count > 1 and '_' || ancillary_services || '_' similar to '.*_sr_.*' then
            nullif(reserve_areas, 0)
        end as reserve_area_count,
        case when location_count > 1 and family = 'economic' then large_members end as large_count
    from intermediate.int_registration_spans
    join members using (subject_id)
    cross join seeds.registration_limits
    where status in ('confirmed', 'pending') and refused_by is null
  rules:
    - code: registration_too_small
      section: Tariff 8.2, 1.5A.10(vi), 1.5A.10.01(iii)
      severity: error
      description: A registration can shed 100 kW or more, alone or as an aggregate.
      expect: expect_column_pair_values_a_to_be_greater_than_b
      arguments: {column_A: known_shed_kw, column_B: minimum_kw, or_equal: true}
      message: >
        It can shed {shed_kw} kW, and the least is {minimum_kw}. Aggregate it with other locations,
        or correct capability_kw.
    - code: aggregate_edc
      section: Manual 11, 10.2.2; tariff 1.5A.10(ii), 1.5A.10.01(ii), 8.11(ii)
      severity: error
      description: The locations of an aggregate share an EDC.
      column: edc_count
      <<: &at_most_one {expect: to_be_between, arguments: {max_value: 1}}
      message: Its locations are served by {edc_count} EDCs. Register each EDC's separately.
    - code: aggregate_zone
      section: Manual 11, 10.2.2; tariff 1.5A.10(iii), 1.5A.10.01(ii), 8.11(iii)
      severity: error
      description: The locations of an aggregate share a zone.
      column: zone_count
      <<: *at_most_one
      message: Its locations lie in {zone_count} zones. Register each zone's separately.
    - code: aggregate_lse
      section: Manual 11, 10.2.2 and 10.5; tariff 1.5A.10(ii)
      severity: error
      description: An aggregate that sells economic energy has one LSE, unless it is residential.
      column: lse_count
      <<: *at_most_one
      message: Its locations are served by {lse_count} LSEs. Register each LSE's separately.
    - code: aggregate_reserve_area
      section: Tariff 1.5A.10(ii)
      severity: warning
      description: An aggregate that sells synchronized reserve lies in one reserve sub-zone.
      column: reserve_area_count
      <<: *at_most_one
      message: Its locations lie in {reserve_area_count} reserve sub-zones. Split the registration.
    - code: aggregate_large_members
      section: Manual 11, 10.5; tariff 1.5A.10(v)
      severity: error
      waivable: true
      description: At most one location of an economic aggregate can shed over 99 kW.
      column: large_count
      <<: *at_most_one
      message: >
        {large_count} of its locations can each shed over {small_member_kw} kW. Register all but one
        of them separately.

# Each row is set against the pool's other kinds of row, of which a sound pool has none.
- judges: staging.stg_registrations
  feed: registrations
  holds: registration
  query: |
    with pooled as (
        select
            registration_id, auction_resource, registrations.file, registrations.line,
            greatest(registrations.start_date, starts_on) as start_date,
            least(registrations.end_date, ends_on) as end_date,
            concat_ws(', ', provider, edc, zone) as place
        from staging.stg_registrations as registrations
        join staging.stg_location_periods using (location_id)
        where auction_resource is not null and coalesce(status, 'confirmed') = 'confirmed'
            and greatest(registrations.start_date, starts_on) <= least(registrations.end_date, ends_on)
    )
    select
        one.registration_id as subject, one.file, one.line, one.auction_resource, one.place,
        greatest(one.start_date, other.start_date) as start_date,
        least(one.end_date, other.end_date) as end_date,
        other.place as other_place
    from pooled as one
    left join (select distinct auction_resource, place, start_date, end_date from pooled) as other
        on one.auction_resource = other.auction_resource and one.place <> other.place
        and one.start_date <= other.end_date and one.end_date >= other.start_date
  rules:
    - code: auction_resource_mixed
      section: Manual 18, 4.3.6
      severity: error
      description: Sites pooled into one auction resource share a provider, an EDC and a zone.
      column: other_place
      expect: to_be_null
      message: "{auction_resource} has sites of ({place}) and of ({other_place}). Split it."
