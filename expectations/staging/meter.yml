- judges: staging.stg_meter_intervals
  feed: meter
  holds: reading
  query: |
    select location_id as subject, file, line, interval_start_utc, false as is_agreed, 1 as row_count
    from staging.stg_meter_intervals where kwh is null and is_shortened is not true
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

- judges: staging.stg_meter_intervals
  feed: meter
  query: |
    select
        location_id as subject, file, min(line) as line, min(interval_minutes) as minutes,
        bool_or(is_shortened) is not true as is_as_spaced,
        if(count(*) filter (is_shortened and kwh is null) > 0, ', and so as missing', '') as also
    from staging.stg_meter_intervals group by all
  rules:
    - code: meter_length_from_other_file
      section: Manual 11, 10.4.1
      severity: warning
      description: A file of a few readings states their length, or agrees with the day's other files.
      column: is_as_spaced
      message: >
        It has too few readings to show their length. They count as {minutes} minutes long, like
        others of that day{also}. To settle it, give interval_minutes and unit in format.toml.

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
