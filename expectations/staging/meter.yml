- judges: staging.stg_meter_readings
  feed: meter
  holds: reading
  query: |
    select location_id as subject, file, line, interval_start_utc, false as is_agreed, 1 as row_count
    from staging.stg_meter_readings where kwh is null and is_shortened is not true
    union all by name
    select true as is_agreed, count(*) as row_count
    from staging.stg_meter_readings where kwh is not null having count(*) > 0
    union all by name
    select true as is_agreed, sum(reading_count)::bigint as row_count
    from staging.stg_meter_short_readings having count(*) > 0
  rules:
    - code: meter_conflicting_rows
      section: Manual 11, 10.4.1
      severity: error
      description: Readings of one interval in one file agree.
      column: is_agreed
      message: >
        The file has different readings for {interval_start_utc} UTC, so that hour counts as missing.
        Send the right one.

- judges: staging.stg_meter_unreal_readings
  feed: meter
  query: |
    select
        location_id as subject, file, min(line) as line, count(*) as row_count, false as is_real,
        min(interval_start_utc) as first_utc, arg_min(kwh, (line, kwh)) as kwh,
        case reason
            when 'flagged' then 'are flagged as missing'
            when 'nines' then 'are a run of nines'
            when 'integer_limit' then 'are the limit of an integer'
            else 'are negative, far beyond the range of the site'
        end as cause
    from staging.stg_meter_unreal_readings group by location_id, file, reason
    union all by name
    select true as is_real, count(*) as row_count
    from staging.stg_meter_days where is_suspect is not true having count(*) > 0
  rules:
    - code: meter_reading_not_real
      section: Manual 11, 10.4.1; the tests are assumptions
      severity: warning
      description: No reading is flagged as missing, a run of nines, an integer's limit, or a negative far beyond its site's range.
      column: is_real
      message: >
        {row_count} readings from {first_utc} UTC on, such as {kwh} kWh, {cause}. They count as
        missing. Send the true readings, and give a real export on the export channel.

- judges: staging.stg_meter_intervals
  feed: meter
  query: |
    select
        location_id as subject, lacking_meters, lacking_meters is null as is_whole,
        arg_min(file, (interval_start_utc, file)) as file, min(hour_start_utc) as first_utc,
        max(hour_start_utc) as last_utc, count(distinct hour_start_utc) as row_count
    from staging.stg_meter_intervals
    where is_export is not true and location_id in (select location_id from staging.stg_meters)
    group by location_id, lacking_meters
    union all by name
    select true as is_whole, sum(hour_count)::bigint as row_count
    from staging.stg_meter_short_readings
    where location_id in (select location_id from staging.stg_meters) having count(*) > 0
  rules:
    - code: meter_lacks_readings
      section: Manual 11, 10.4.1; the sum is an assumption
      severity: warning
      description: Each of a location's meters has a reading wherever another has.
      column: is_whole
      message: >
        Meter {lacking_meters} has no reading in {row_count} hours from {first_utc} to {last_utc}
        UTC, so the location has none. Send them, or if the meter is gone, list it in meter_removals.

- judges: staging.stg_meter_changes
  feed: meter
  query: |
    select
        location_id as subject, file, earlier_file, abs(kwh - earlier_kwh) < 1e-6 as is_same,
        min(line) as line, sum(reading_count)::bigint as row_count,
        round(sum(earlier_kwh::decimal(28, 9)), 3)::double as earlier_total,
        round(sum(kwh::decimal(28, 9)), 3)::double as total, round(total - earlier_total, 3) as change
    from staging.stg_meter_changes where kwh is not null
    group by location_id, file, earlier_file, is_same
  rules:
    - code: meter_readings_changed
      section: Manual 11, 10.4.1
      severity: warning
      description: A later file agrees with the readings that it replaces.
      column: is_same
      message: >
        {file} changes {row_count} readings of {earlier_file} by {change} kWh, from {earlier_total}
        to {total}. If the files are of different meters, give each its meter_id in format.toml.

- judges: staging.stg_meter_days
  feed: meter
  query: |
    with known as (
        select location_id from staging.stg_locations
        union select location_id from staging.stg_registrations
    ),
    metered as (
        select
            location_id, min(first_load_id) as load_id,
            coalesce(location_id in (from known), false) as is_known
        from staging.stg_meter_days where exists (from staging.stg_locations) group by location_id
    ),
    -- A spreadsheet drops an id's leading zeros, and rounds a long one to six digits.
    nearest as (
        select
            metered.location_id,
            arg_min(known.location_id, (
                coalesce(abs(try_cast(known.location_id as double)
                    / nullif(try_cast(metered.location_id as double), 0) - 1) > 5e-6, true),
                levenshtein(lower(known.location_id), lower(metered.location_id)),
                known.location_id
            )) as nearest_id
        from metered, known where not is_known group by metered.location_id
    )
    select location_id as subject, loads.file, is_known, nearest_id
    from metered
    left join nearest using (location_id)
    left join staging.stg_meter_loads as loads using (load_id)
  rules:
    - code: meter_location_unknown
      section: Manual 11, 10.2.2
      severity: warning
      description: Readings belong to a known location.
      column: is_known
      message: >
        No location has this id. The nearest is {nearest_id}. If its readings should count, check
        the spelling, and that no spreadsheet has rounded it or dropped its zeros.

- judges: staging.stg_meters
  feed: meter_removals
  query: |
    select
        location_id || ' ' || meter_id as subject, file, line,
        removed_at_utc is not null and exists (
            from staging.stg_meters as meters
            where meters.location_id = removals.location_id
                and ltrim(meters.meter_id, '0') = ltrim(removals.meter_id, '0')
        ) as is_usable
    from raw.meter_removals as removals
  rules:
    - code: meter_removal_unknown
      section: Input format
      severity: warning
      description: A removal has a time, and names a meter that has readings.
      column: is_usable
      message: It has no time, or no readings name this location and meter. It removes nothing.
