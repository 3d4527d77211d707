- judges: staging.stg_meter_intervals
  feed: meter
  holds: reading
  query: |
    select location_id as subject, file, line, interval_start_utc, false as is_agreed, 1 as row_count
    from staging.stg_meter_intervals where kwh is null
    union all by name
    select true as is_agreed, count(*) as row_count
    from staging.stg_meter_intervals where kwh is not null having count(*) > 0
  rules:
    - code: meter_conflicting_rows
      section: Manual 11, 10.4.1
      severity: error
      description: Readings of one interval in one file agree.
      column: is_agreed
      message: >
        The file has different readings for {interval_start_utc} UTC, so that hour counts as missing.
        Send the right one.

- judges: staging.stg_meter_days
  feed: meter
  query: |
    select
        metered.location_id as subject,
        metered.location_id in (
            select location_id from staging.stg_locations
            union select location_id from staging.stg_registrations
        ) as is_known
    from (select distinct location_id from staging.stg_meter_days) as metered
    where exists (from staging.stg_locations)
  rules:
    - code: meter_location_unknown
      section: Manual 11, 10.2.2
      severity: warning
      description: Readings belong to a known location.
      column: is_known
      message: No location has this id. If its readings should count, check the spelling.
