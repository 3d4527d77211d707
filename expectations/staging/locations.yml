- judges: staging.stg_locations
  feed: locations
  holds: location
  query: |
    with methods as (
        select location_id, round(sum(reduction_kw), 6) as methods_kw
        from staging.stg_reduction_methods group by location_id
    )
    select
        location_id as subject, file, line, edc_account, capability_kw, methods_kw,
        locations.zone, zones.zone as priced_zone,
        case when edc_account is not null then count(*) over (partition by edc, edc_account) end
            as account_count,
        round(capability_kw, 6) as stated_kw,
        if(locations.zone in (select zone from seeds.zones), locations.zone, null) as known_zone
    from staging.stg_locations as locations
    left join methods using (location_id)
    left join seeds.zones as zones using (pnode_id)
  rules:
    - code: account_shared
      section: Manual 11, 10.2.2; tariff 1.5A, 8.1
      severity: error
      description: An EDC account number belongs to one location.
      column: account_count
      expect: to_be_between
      arguments: {max_value: 1}
      message: "{account_count} locations have account {edc_account}. Merge them, or correct it."
    - code: reduction_methods_sum
      section: Manual 11, 10.2.2
      severity: warning
      description: A location's reduction methods add up to its capability.
      expect: expect_column_pair_values_to_be_equal
      arguments: {column_A: methods_kw, column_B: stated_kw}
      message: Its methods shed {methods_kw} kW, but capability_kw is {capability_kw}. Correct one.
    - code: priced_in_another_zone
      section: Manual 11, 10.2.4; tariff 1.5A.10(iii), 8.11(iii)
      severity: warning
      description: A location that settles at a zone's price lies in that zone.
      expect: expect_column_pair_values_to_be_equal
      arguments: {column_A: known_zone, column_B: priced_zone}
      message: It lies in {zone}, but pnode_id is that of {priced_zone}. Correct one.

- judges: staging.stg_locations
  feed: locations
  query: |
    with pilots as (
        select location_id, capability_kw, start_date, end_date
        from staging.stg_locations join intermediate.int_registration_terms using (location_id)
        where metering = 'pilot'
    ),
    running as (
        select distinct days.day, location_id, capability_kw
        from (select distinct start_date as day from pilots) as days
        join pilots on days.day between start_date and end_date
    )
    select
        'pilots on ' || day as subject, pilot_limit_kw, sum(capability_kw) as pilot_kw
    from running cross join seeds.registration_limits group by day, pilot_limit_kw
  rules:
    - code: pilots_over_limit
      section: Tariff 1.5A.7, 8.10
      severity: warning
      description: Pilots without hourly metering total 500 MW or less. Only those on file are seen.
      expect: expect_column_pair_values_a_to_be_greater_than_b
      arguments: {column_A: pilot_limit_kw, column_B: pilot_kw, or_equal: true}
      message: Pilots total {pilot_kw} kW, and the limit is {pilot_limit_kw}. Meter some by the hour.

- judges: staging.stg_locations
  query: |
    with named as (
        select 'reduction_methods' as feed, location_id, file, line from staging.stg_reduction_methods
        union all
        select 'site_generators', location_id, file, line from staging.stg_site_generators
    )
    select
        location_id as subject, feed, file, line,
        location_id in (select location_id from staging.stg_locations) as is_known
    from named
  rules:
    - code: equipment_location_unknown
      section: Manual 11, 10.2.2
      severity: warning
      description: Reduction methods and generators belong to a known location.
      column: is_known
      message: No location has this id, so the row is not judged further. Check the spelling.
