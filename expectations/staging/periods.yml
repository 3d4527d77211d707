# Locations and providers may have a row for each period. A gap matters once a registered day falls in it.
- judges: staging.stg_location_periods
  feed: locations
  holds: location
  query: |
    with registered as (
        select location_id, start_date, end_date from staging.stg_registrations
        where coalesce(status, '') not in ('pending', 'denied', 'withdrawn')
        union all select location_id, start_date, end_date from raw.prd_registrations
    )
    select
        location_id as subject, file, line, starts_on as start_date, ends_on as end_date,
        terms, rival_terms, rival_file, rival_line, concat_ws(' or ', terms, rival_terms) as doubted,
        not is_gap or not exists (
            from registered, run.as_of
            where registered.location_id = periods.location_id
                and greatest(registered.start_date, starts_on) <= least(registered.end_date, ends_on, as_of_date)
        ) as is_covered
    from staging.stg_location_periods as periods
  rules:
    - code: location_rows_overlap
      section: Manual 11, 10.2.4
      severity: doubt
      description: Rows of a location that cover the same days agree.
      column: rival_terms
      expect: to_be_null
      message: &overlap >
        This row has {terms}, but for the same days line {rival_line} of {rival_file} has {rival_terms}.
        End one before the other starts. If you accept, this row stands.
    - code: location_period_missing
      section: Manual 11, 10.2.2 and 10.2.4
      severity: doubt
      description: A location with dated rows has one for each day on which it is registered.
      column: is_covered
      message: &gap >
        It is registered on days that none of its rows covers. Add a row for them, or widen this row's
        dates. If you accept, this row stands on those days too: {terms}.

- judges: staging.stg_providers
  feed: providers
  holds: provider
  query: |
    with registered as (
        select provider, start_date, end_date from staging.stg_registrations
        where coalesce(status, '') not in ('pending', 'denied', 'withdrawn')
        union all select provider, start_date, end_date from raw.prd_registrations
    )
    select
        provider as subject, file, line, starts_on as start_date, ends_on as end_date,
        terms, rival_terms, rival_file, rival_line, concat_ws(' or ', terms, rival_terms) as doubted,
        not is_gap or not exists (
            from registered, run.as_of
            where registered.provider = periods.provider
                and greatest(registered.start_date, starts_on) <= least(registered.end_date, ends_on, as_of_date)
        ) as is_covered
    from staging.stg_providers as periods
  rules:
    - code: membership_rows_overlap
      section: Tariff 1.5A.1, 1.5A.2
      severity: doubt
      description: Rows of a provider that cover the same days agree.
      column: rival_terms
      expect: to_be_null
      message: *overlap
    - code: membership_period_missing
      section: Tariff 1.5A.1, 1.5A.2
      severity: doubt
      description: A provider with dated rows has one for each day on which it has a registration.
      column: is_covered
      message: *gap

# A nomination takes its location's row on its first registered day, and keeps it for the year.
- judges: staging.stg_location_periods
  feed: locations
  holds: capacity_value
  query: |
    with nominated as (
        select
            registration_id, location_id, delivery_year, location_file as file, location_line as line,
            greatest(start_date, first_date) as start_date, least(end_date, last_date) as end_date,
            concat_ws(', ', 'zone ' || zone, 'sub_zone ' || sub_zone, 'loss_factor ' || loss_factor) as terms
        from intermediate.int_registration_locations
        join (select registration_id, location_id, delivery_year, first_date, last_date from staging.stg_nominations)
            using (registration_id, location_id)
        where start_date <= last_date and end_date >= first_date
    )
    select
        location_id as subject, registration_id as held_id, file, line, start_date, end_date, delivery_year, terms,
        first_value(terms) over (partition by registration_id, location_id, delivery_year order by start_date)
            as nominated_terms
    from nominated
  rules:
    - code: location_changed_while_nominated
      section: Manual 18, 4.3.3 and 4.3.7
      severity: doubt
      description: A location keeps the zone and loss factor of its nomination for the whole delivery year.
      expect: expect_column_pair_values_to_be_equal
      arguments: {column_A: terms, column_B: nominated_terms}
      message: >
        From {start_date} it has {terms}, but its capacity for {delivery_year} is measured with
        {nominated_terms}. Start this row on 1 June. If you accept, only energy takes the new figures.
