# Readings that may have been merged wrongly. Each query gives a row for each day that a doubt holds.
- judges: staging.stg_meter_readings
  feed: meter
  holds: readings
  query: |
    with days as (
        select
            location_id as subject, file, operating_date as start_date, min(line) as line,
            min(interval_minutes) as minutes, count(*) filter (kwh is null) as missing,
            sum(hash(interval_start_utc, meter_id, kwh)) as content
        from staging.stg_meter_readings left join intermediate.int_calendar_hours using (hour_start_utc)
        where is_shortened group by all
    )
    select
        subject, file, line, start_date, start_date as end_date, min(start_date) over by_file as since,
        min(minutes) over by_file as minutes, (sum(content) over by_file)::text as doubted,
        if(sum(missing) over by_file > 0, ', and so as missing', '') as also, false as is_as_spaced
    from days window by_file as (partition by subject, file)
    union all by name
    select true as is_as_spaced
    from (from staging.stg_meter_readings union all by name from staging.stg_meter_short_readings)
    group by location_id, file having bool_or(is_shortened) is not true
  rules:
    - code: meter_length_from_other_file
      section: Manual 11, 10.4.1
      severity: doubt
      description: A file of a few readings states their length, or agrees with the day's other files.
      column: is_as_spaced
      message: >
        It has too few readings to show their length. They count as {minutes} minutes long, like
        others of that day{also}. To settle it, give interval_minutes and unit in format.toml.

- judges: staging.stg_meter_readings
  feed: meter
  holds: readings
  query: |
    with hours as (
        select
            location_id, meter_id, operating_date, hour_start_utc, min(file) as file,
            sum(kwh::decimal(18, 9))::double as kwh
        from staging.stg_meter_readings join intermediate.int_calendar_hours using (hour_start_utc)
        where meter_id <> '' and not is_export
        group by all having sum(abs(kwh)) > 0
    ),
    -- In order of size, an hour's like readings are neighbours.
    sorted as (
        select
            *, lag(meter_id) over by_size as next_id, lag(kwh) over by_size as next_kwh,
            sum(kwh) over same_hour - kwh as others_kwh, count(*) over same_hour as meter_count
        from hours
        window same_hour as (partition by location_id, hour_start_utc), by_size as (same_hour order by kwh, meter_id)
    ),
    agreeing as (
        select location_id, operating_date, file, kwh, least(meter_id, next_id) as one, greatest(meter_id, next_id) as other
        from sorted, seeds.reading_limits where abs(kwh - next_kwh) <= twin_share * abs(kwh)
        union all
        select location_id, operating_date, file, kwh, meter_id, null
        from sorted, seeds.reading_limits where meter_count > 2 and abs(kwh - others_kwh) <= 10 * twin_share * abs(kwh)
    ),
    days as (
        select
            location_id, operating_date, one, other, min(file) as file, count(*) as agreed_hours,
            min(kwh) as lowest_kwh, max(kwh) as highest_kwh
        from agreeing group by all having count(*) >= (select twin_hours from seeds.reading_limits)
    ),
    read as (
        select location_id, meter_id, operating_date, bit_or(1 << hour(hour_start_utc)) as bits from hours group by all
    ),
    -- A third meter may come between the two in an odd hour.
    twice as (
        select days.* from days
        join read on (days.location_id, one, days.operating_date) = (read.location_id, read.meter_id, read.operating_date)
        left join read as twin
            on (days.location_id, other, days.operating_date) = (twin.location_id, twin.meter_id, twin.operating_date)
        where agreed_hours >= 0.9 * bit_count(read.bits & coalesce(twin.bits, read.bits))
    )
    select
        location_id as subject, file, one, coalesce('meter ' || other, 'the others together') as twin,
        operating_date as start_date, operating_date as end_date, min(operating_date) over pair as since,
        concat_ws(' ', one, other) as doubted, false as is_distinct
    from twice window pair as (partition by location_id, one, other)
    qualify min(lowest_kwh) over pair < max(highest_kwh) over pair
    union all by name
    select true as is_distinct from hours where location_id not in (select location_id from twice) group by location_id
  rules:
    - code: meter_counted_twice
      section: Input format
      severity: doubt
      description: No meter agrees hour by hour with another of its location, or with the sum of the others.
      column: is_distinct
      message: >
        From {since}, meter {one} agrees hour by hour with {twin}, and they are added up. If it is the same
        load under another name, retract its files, or give them the other's meter_id in format.toml.

- judges: staging.stg_meter_changes
  feed: meter
  holds: readings
  query: |
    with compared as (
        select
            changes.*,
            abs(kwh - earlier_kwh) > conflict_share * greatest(abs(kwh), abs(earlier_kwh))
                and not replaces_estimate as differs
        from staging.stg_meter_changes as changes
        join run.meter_loads as later on changes.load_id = later.load_id
        join run.meter_loads as earlier on earlier_load_id = earlier.load_id, seeds.reading_limits
        where later.batch_id = earlier.batch_id and later.load_id <> earlier.load_id
    ),
    days as (
        select
            location_id as subject, file, earlier_file, operating_date as start_date, min(line) as line,
            sum(kwh::decimal(28, 9)) as kwh, sum(earlier_kwh::decimal(28, 9)) as earlier_kwh
        from compared left join intermediate.int_calendar_hours using (hour_start_utc) where differs group by all
    )
    select
        subject, file, earlier_file, line, start_date, start_date as end_date, min(start_date) over pair as since,
        (sum(kwh) over pair)::double as total, (sum(earlier_kwh) over pair)::double as earlier_total,
        total || ' ' || earlier_total as doubted, false as is_agreed
    from days window pair as (partition by subject, file, earlier_file)
    union all by name
    select true as is_agreed from compared group by location_id, file, earlier_file having bool_or(differs) is not true
  rules:
    - code: meter_files_disagree
      section: Input format
      severity: doubt
      description: Readings that first load in one run agree within 1%, since neither is known to be the later.
      column: is_agreed
      message: >
        {earlier_file} came in the same run, and from {since} has {earlier_total} kWh where this file has {total}.
        This one's are shown, only because its path sorts later. Retract the wrong file, or load the right
        readings again in a new one.

- judges: staging.stg_meter_load_days
  feed: meter
  holds: readings
  query: |
    with saved_again as (
        from staging.stg_meter_loads qualify count(*) over (partition by file) > 1
    ),
    -- A bit for each hour of the UTC day. A reading of the whole location replaces its meters', and they it.
    given as (
        select
            location_id, meter_id, is_export, utc_day, load_id, file, precedence, hour_bits, is_zone_assumed,
            coalesce(bit_or(hour_bits) over (
                partition by location_id, is_export, utc_day, meter_id order by precedence desc
                range between unbounded preceding and 1 preceding
            ), 0) | coalesce(bit_or(if(meter_id is null, hour_bits, 0)) over later, 0)
                | coalesce(if(meter_id is null, bit_or(hour_bits) over later, 0), 0) as replaced_bits
        from staging.stg_meter_load_days join staging.stg_meter_loads using (load_id)
        where reading_count > 0 and (
            location_id in (select location_id from staging.stg_location_periods where zone = 'COMED')
            or exists (from saved_again)
        )
        window later as (
            partition by location_id, is_export, utc_day order by precedence desc
            range between unbounded preceding and 1 preceding
        )
    ),
    standing as (
        select *, hour_bits & ~replaced_bits as bits from given where bits > 0
    ),
    versions as (
        select
            file, precedence,
            min(utc_day + to_hours(log2(hour_bits & -hour_bits)::int)) as first_utc,
            max(utc_day + to_hours(floor(log2(hour_bits + 0.5))::int)) as last_utc
        from given semi join saved_again using (load_id) group by all
    ),
    doubted as (
        select 'left_behind' as cause, standing.*, first_utc, last_utc
        from standing join versions
            on standing.file = versions.file and standing.precedence < versions.precedence
            and utc_day between first_utc::date and last_utc::date
        union all by name
        select 'clock' as cause, * from standing
        where is_zone_assumed
            and location_id in (select location_id from staging.stg_location_periods where zone = 'COMED')
    ),
    hours as (
        select *, utc_day + to_hours(hour) as hour_start_utc from doubted, range(24) as clock (hour)
        where bits & (1 << hour) > 0 and coalesce(hour_start_utc between first_utc and last_utc, true)
    ),
    days as (
        select distinct cause, location_id as subject, load_id, file, operating_date
        from hours join intermediate.int_calendar_hours using (hour_start_utc)
    ),
    runs as (
        select *, operating_date - (row_number() over (partition by cause, subject, load_id order by operating_date))::int as run
        from days
    )
    select
        subject, file, min(operating_date) as start_date, max(operating_date) as end_date,
        min(min(operating_date)) over (partition by cause, subject, load_id) as since, any_value(sha256) as doubted,
        if(cause = 'clock', false, null) as is_zone_known, if(cause = 'left_behind', false, null) as is_repeated
    from runs join staging.stg_meter_loads using (load_id, file) group by cause, subject, load_id, file, run
    union all by name
    select true as is_repeated from staging.stg_meter_loads
    where load_id not in (select load_id from days where cause = 'left_behind')
    union all by name
    select true as is_zone_known from given
    where location_id in (select location_id from staging.stg_location_periods where zone = 'COMED')
    group by location_id, load_id having not bool_or(is_zone_assumed)
  rules:
    - code: meter_readings_left_behind
      section: Input format
      severity: doubt
      description: A file that is saved again repeats its earlier readings for the hours that it covers.
      column: is_repeated
      message: >
        Readings from {since} on are only in an earlier version of this file, and still count. If they were
        wrong, retract the file and load its right readings under a new name.
    - code: meter_zone_assumed
      section: Input format
      severity: doubt
      description: The readings of a site in the COMED zone, which keeps Central time, name their clock.
      column: is_zone_known
      message: >
        The site keeps Central time, and the file's times are read as Eastern. Add to format.toml in
        the file's folder: time_zone = "Central" or time_zone = "Eastern".
