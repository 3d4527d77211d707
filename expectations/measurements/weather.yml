# A step in temperature that leads away from the month before is in doubt, until one of half the size
# leads back. So a spike holds its day, and a change to Celsius holds all days from then on.
- judges: intermediate.int_weather_hours
  feed: weather
  holds: weather
  query: |
    with uses as (
        select distinct
            station, coalesce(window_start_date, operating_date) as first_date, operating_date as last_date,
            null::text as registration_id
        from intermediate.int_baseline_03_terms where station is not null
        union
        select station, fits.start_date, fits.end_date, registration_id
        from raw.wsa_fits as fits
        join intermediate.int_registration_locations using (registration_id)
        join intermediate.int_weather_stations using (zone)
    ),
    hours as (
        select
            station, hour_start_utc, operating_date, temperature_f,
            lag(operating_date) over by_time as previous_date, lag(temperature_f) over by_time as previous_f,
            temperature_f - previous_f as step_f,
            hour_start_utc - lag(hour_start_utc) over by_time <= interval 3 hours as is_next,
            median(temperature_f) over (by_time rows between 720 preceding and 1 preceding) as usual_f,
            max(operating_date) over (partition by station) as last_date, temperature_step_f as limit_f
        from intermediate.int_weather_hours
        join intermediate.int_calendar_hours using (hour_start_utc), seeds.reading_limits
        where station in (select station from uses)
        window by_time as (partition by station order by hour_start_utc)
    ),
    steps as (
        select
            away.station as subject, away.hour_start_utc as since, round(away.temperature_f, 1) as doubted,
            round(away.previous_f, 1) as previous_f, abs(away.step_f) as step_f, away.limit_f,
            away.operating_date as start_date, coalesce(min(back.previous_date), away.last_date) as end_date
        from hours as away
        left join (from hours where abs(step_f) > limit_f / 2) as back
            on away.station = back.station and back.hour_start_utc > away.hour_start_utc
            and sign(back.step_f) <> sign(away.step_f)
        where away.is_next and abs(away.step_f) > away.limit_f
            and abs(away.temperature_f - away.usual_f) > abs(away.previous_f - away.usual_f)
        group by away.station, away.hour_start_utc, away.temperature_f, away.previous_f, away.step_f,
            away.limit_f, away.operating_date, away.last_date
    )
    select distinct
        steps.* replace (
            if(registration_id is null, start_date, null) as start_date,
            if(registration_id is null, end_date, null) as end_date
        ),
        if(registration_id is null, null, 'weather_factor') as holds,
        coalesce(registration_id, station) as held_id, 1 as row_count
    from steps join uses on subject = station and start_date <= last_date and end_date >= first_date
    union all by name
    select max(abs(step_f)) as step_f, limit_f, count(*) as row_count
    from hours where abs(step_f) <= limit_f group by limit_f
  rules:
    - code: temperature_far_from_others
      section: Manual 11, 10.4.2; the limit is an assumption
      severity: doubt
      description: A temperature is within 30 degrees F of the one before it.
      expect: expect_column_pair_values_a_to_be_greater_than_b
      arguments: {column_A: limit_f, column_B: step_f, or_equal: true}
      message: At {since} UTC it goes from {previous_f} to {doubted} degrees F. Check the value, and its unit.
