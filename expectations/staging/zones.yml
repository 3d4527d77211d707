# If it is the zone that is wrong, the provider's commitment in the node's zone lacks this location.
- judges: staging.stg_location_periods
  feed: locations
  holds: location
  query: |
    with priced as (
        select location_id, periods.file, periods.line, starts_on, ends_on, periods.zone, zones.zone as priced_zone
        from staging.stg_location_periods as periods left join seeds.zones as zones using (pnode_id)
        where is_gap is not true and periods.zone in (select zone from seeds.zones)
    ),
    committed as (
        select provider, zone, location_id, start_date, end_date, 'zone_capacity' as holds
        from (select distinct provider, zone from raw.capacity_commitments)
        join (from staging.stg_registrations select provider, location_id, start_date, end_date, program) using (provider)
        where program in (select program from seeds.programs where has_capacity)
        union all
        select provider, zone, location_id, start_date, end_date, 'zone_prd'
        from (select distinct provider, zone from raw.prd_commitments) join raw.prd_registrations using (provider)
    )
    select
        location_id as subject, location_id as held_id, file, line, zone, priced_zone,
        starts_on as start_date, ends_on as end_date
    from priced
    union all by name
    select
        priced.location_id as subject, provider as held_id, holds, priced_zone as held_zone, file, line,
        priced.zone, priced_zone, greatest(start_date, starts_on) as start_date, least(end_date, ends_on) as end_date
    from priced
    join committed on priced.location_id = committed.location_id and priced_zone = committed.zone
    where priced.zone <> priced_zone and greatest(committed.start_date, starts_on) <= least(committed.end_date, ends_on)
  rules:
    - code: priced_in_another_zone
      section: Manual 11, 10.2.4; tariff 1.5A.10(iii), 8.11(iii)
      severity: doubt
      description: A location that settles at a zone's price lies in that zone.
      expect: expect_column_pair_values_to_be_equal
      arguments: {column_A: zone, column_B: priced_zone}
      message: It lies in {zone}, but pnode_id is that of {priced_zone}. Correct one.

# A location in no known zone may back any of its provider's commitments, and any zone's event may
# have called it. Economic energy rests on the node alone.
- judges: staging.stg_location_periods
  feed: locations
  holds: zone_capacity
  query: |
    with members as (
        select
            *, zone in (select zone from seeds.zones) as is_known
        from intermediate.int_registration_locations join seeds.programs using (program)
        where family <> 'economic' and coalesce(status, 'confirmed') = 'confirmed' and refused_by is null
    ),
    calls as (
        select distinct event_id, kind, registration_id as listed_id, operating_date
        from staging.stg_events
        join intermediate.int_calendar_hours on date_trunc('hour', start_utc) = hour_start_utc
        where kind in ('emergency', 'pre_emergency')
    )
    select
        location_id as subject, provider as held_id, location_file as file, location_line as line,
        start_date, end_date, zone, is_known
    from members where has_capacity
    union all by name
    select distinct
        location_id as subject, registration_id as held_id, 'call' as holds, event_id as held_event_id,
        location_file as file, location_line as line, operating_date as start_date, operating_date as end_date,
        zone, is_known
    from members join calls on operating_date between start_date and end_date
    where not is_known and is_paid_emergency_energy and coalesce(listed_id, registration_id) = registration_id
        and (kind in ('emergency', family) or may_be_pre_emergency)
    union all by name
    select
        location_id as subject, provider as held_id, 'zone_prd' as holds, periods.file, periods.line,
        greatest(sites.start_date, starts_on) as start_date, least(sites.end_date, ends_on) as end_date,
        zone, zone in (select zone from seeds.zones) as is_known
    from raw.prd_registrations as sites join staging.stg_location_periods as periods using (location_id)
    where refused_by is null and greatest(sites.start_date, starts_on) <= least(sites.end_date, ends_on)
  rules:
    - code: location_zone_unknown
      section: Manual 18, 4.3.5; tariff 8.3
      severity: doubt
      description: A location with capacity, PRD or emergency energy lies in one of PJM's zones.
      column: is_known
      message: >
        zone is {zone}, which is none of PJM's, so it is not known which commitment the location backs
        or which events call it. Give a zone such as PSEG, and any sub-zone in sub_zone.
