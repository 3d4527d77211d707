- judges: staging.stg_location_periods
  feed: locations
  holds: location
  query: |
    with periods as (from staging.stg_location_periods where is_gap is not true),
    accounts as (
        select edc, edc_account, starts_on, ends_on, count(*) as row_total from periods group by all
    )
    select
        location_id as subject, file, line, own.edc_account,
        greatest(own.starts_on, other.starts_on) as start_date, least(own.ends_on, other.ends_on) as end_date,
        row_total + (
            own.starts_on is distinct from other.starts_on or own.ends_on is distinct from other.ends_on
        )::int as account_count
    from periods as own
    left join accounts as other
        on own.edc is not distinct from other.edc and own.edc_account = other.edc_account
        and coalesce(own.starts_on <= other.ends_on, true) and coalesce(other.starts_on <= own.ends_on, true)
  rules:
    - code: account_shared
      section: Manual 11, 10.2.2; tariff 1.5A, 8.1
      severity: error
      description: An EDC account number belongs to one location at a time.
      column: account_count
      expect: to_be_between
      arguments: {max_value: 1}
      message: "{account_count} locations have account {edc_account}. Merge them, or correct it."

- judges: staging.stg_locations
  feed: locations
  query: |
    select location_id as subject, file, line, capability_kw, methods_kw, round(capability_kw, 6) as stated_kw
    from staging.stg_locations
    left join (
        select location_id, round(sum(reduction_kw), 6) as methods_kw
        from staging.stg_reduction_methods group by location_id
    ) using (location_id)
  rules:
    - code: reduction_methods_sum
      section: Manual 11, 10.2.2
      severity: warning
      description: A location's reduction methods add up to its capability.
      expect: expect_column_pair_values_to_be_equal
      arguments: {column_A: methods_kw, column_B: stated_kw}
      message: Its methods shed {methods_kw} kW, but capability_kw is {capability_kw}. Correct one.

# Capability moves money where it weighs an aggregate's loss factors, or decides the least size.
# Reduction methods have no dates, so they speak only for the location's row on the as-of date.
- judges: intermediate.int_registration_locations
  feed: locations
  holds: registration
  query: |
    with methods as (
        select location_id, file as location_file, line as location_line, methods_kw
        from staging.stg_locations
        join (
            select location_id, round(sum(reduction_kw), 6) as methods_kw
            from staging.stg_reduction_methods group by location_id
        ) using (location_id)
    ),
    members as (
        select
            *, min(loss_factor) over span <> max(loss_factor) over span as is_weight,
            participants is null and sum(capability_kw) over span >= minimum_kw
                and sum(least(capability_kw, peak_load_kw)) over span < minimum_kw as decides_size
        from intermediate.int_registration_locations, seeds.registration_limits
        where coalesce(status, 'confirmed') = 'confirmed'
        window span as (partition by subject_id)
    )
    select
        location_id as subject, registration_id as held_id, location_file as file, location_line as line,
        start_date, end_date, capability_kw,
        case
            when capability_kw > peak_load_kw then format('its whole load is {:g} kW', peak_load_kw)
            when is_weight and round(capability_kw, 6) <> methods_kw then format('its methods shed {:g} kW', methods_kw)
        end as contradiction
    from members left join methods using (location_id, location_file, location_line)
    where is_weight or decides_size
  rules:
    - code: capability_contradicted
      section: Manual 11, 10.2.2; tariff 1.5A.10(vi)
      severity: doubt
      description: >
        Where capability weighs an aggregate's loss factors or decides its size, it fits the location's
        whole load and its reduction methods.
      column: contradiction
      expect: to_be_null
      message: capability_kw is {capability_kw}, but {contradiction}. Correct one of them.

- judges: staging.stg_location_periods
  feed: locations
  holds: site_deration
  query: |
    with derated as (
        select min(hour_start_utc)::date - 1 as first_day, max(hour_start_utc)::date as last_day
        from staging.stg_loss_derations where deration_factor > 0
    )
    select
        location_id as subject, file, line, edc, greatest(starts_on, first_day) as start_date, ends_on as end_date
    from staging.stg_location_periods, derated
    where is_gap is not true and first_day is not null and greatest(starts_on, first_day) <= least(ends_on, last_day)
  rules:
    - code: deration_edc_unknown
      section: Manual 11, 10.4.3
      severity: doubt
      description: Where de-ration factors are on file, a location names the EDC whose factors it takes.
      column: edc
      expect: to_not_be_null
      message: edc is blank, so no de-ration factor is taken off its energy. Name its EDC.

- judges: staging.stg_locations
  feed: locations
  query: |
    with pilots as (
        select location_id, capability_kw, start_date, end_date
        from intermediate.int_registration_locations
        where metering = 'pilot' and refused_by is null and coalesce(status, 'confirmed') in ('confirmed', 'pending')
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
