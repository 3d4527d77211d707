# The readings that amounts use, against each site's own history. The limits are assumptions, in the
# seed reading_limits.
- judges: intermediate.int_used_odd_readings
  feed: meter
  holds: readings
  query: |
    with worst_hours as (
        select
            location_id, rule, break_date,
            arg_min(struct_pack(load_id, line), (
                case rule when 'reading_far_above' then -kwh when 'reading_stuck' then 0 else kwh end,
                hour_start_utc
            )) as place
        from intermediate.int_used_odd_readings
        join (select *, operating_date as break_date from marts.meter_hours where kwh is not null)
            using (location_id, break_date)
        group by all
    ),
    odd as (
        select
            location_id as subject, rule, break_date as since, start_date, end_date, file, place.line as line,
            oddness, allowed, round(oddness, 1) as seen, highest_kwh, lowest_kwh, size_kwh, low_peak_kwh,
            concat_ws(
                ' ', round(lowest_kwh, 6), round(highest_kwh, 6), first_zero_bits,
                if(rule = 'reading_stuck', oddness, null)
            ) as doubted
        from intermediate.int_used_odd_readings
        left join worst_hours using (location_id, rule, break_date)
        left join staging.stg_meter_loads on load_id = place.load_id
    ),
    held as (
        select *, subject as held_id, 1 as row_count from odd
        union all by name
        -- A weather factor that was fitted to them bears on all of its registration's days.
        select distinct
            odd.* exclude (start_date, end_date), 'weather_factor' as holds, fits.registration_id as held_id,
            0 as row_count
        from odd
        join intermediate.int_registration_locations as members on subject = members.location_id
        join raw.wsa_fits as fits on members.registration_id = fits.registration_id
        where odd.start_date <= fits.end_date and odd.end_date >= fits.start_date
        union all by name
        select if(has_history, 0, null) as oddness, 0 as allowed, count(*) as row_count
        from intermediate.int_reading_ranges where location_id not in (select subject from odd)
        group by has_history
    )
    select
        *,
        if(coalesce(rule = 'reading_far_above', true), oddness, null) as times_above,
        if(coalesce(rule = 'reading_far_below_zero', true), oddness, null) as times_below_zero,
        if(coalesce(rule = 'day_far_below', true), oddness, null) as times_below,
        if(coalesce(rule = 'zeros_outside_call', true), oddness, null) as zero_hours,
        if(coalesce(rule = 'reading_stuck', true), oddness, null) as steady_hours,
        if(coalesce(rule = 'readings_only_rise', true), oddness, null) as rising_days
    from held
  rules:
    - code: reading_far_above
      section: &section Manual 11, 10.4.1; the limit is an assumption
      severity: doubt
      description: No hour or day is over three times the site's usual high, or 1.8 times after zeros in a call.
      expect: &at_most expect_column_pair_values_a_to_be_greater_than_b
      arguments: {column_A: allowed, column_B: times_above, or_equal: true}
      message: >
        On {since} an hour reads {highest_kwh} kWh, {seen} times the site's usual high of {size_kwh}. Look for
        a spike, an outage that was caught up in one reading, or a wrong unit or multiplier.
    - code: reading_far_below_zero
      section: *section
      severity: doubt
      description: No hour is below zero by over three times the site's usual high, of load or of export.
      expect: *at_most
      arguments: {column_A: allowed, column_B: times_below_zero, or_equal: true}
      message: >
        On {since} an hour reads {lowest_kwh} kWh, at a site that seldom passes {size_kwh} either way. It may
        be a mark for no reading.
    - code: day_far_below
      section: *section
      severity: doubt
      description: No day's highest hour is under an eighth of that of the site's quiet days.
      expect: *at_most
      arguments: {column_A: allowed, column_B: times_below, or_equal: true}
      message: >
        On {since} no hour is over {highest_kwh} kWh, where even a quiet day reaches {low_peak_kwh}. Look for
        a wrong unit or multiplier.
    - code: zeros_outside_call
      section: *section
      severity: doubt
      description: Outside its calls, a site reads zero only in hours in which it often does.
      expect: *at_most
      arguments: {column_A: allowed, column_B: zero_hours, or_equal: true}
      message: >
        On {since}, {seen} hours outside any call read zero, which this site's do not. The meter may be dead.
    - code: reading_stuck
      section: *section
      severity: doubt
      description: A site whose load moves does not read one value for eight hours outside its calls.
      expect: *at_most
      arguments: {column_A: allowed, column_B: steady_hours, or_equal: true}
      message: >
        On {since}, {seen} hours outside any call repeat one value, at a site whose load moves. The meter may
        be stuck.
    - code: readings_only_rise
      section: *section
      severity: doubt
      description: Readings do not rise through two whole days.
      expect: *at_most
      arguments: {column_A: allowed, column_B: rising_days, or_equal: true}
      message: >
        They only rise through {since} and the day before, to {highest_kwh} kWh, as a register's running total
        does. Give each interval's own energy.

- judges: intermediate.int_called_days
  feed: meter
  holds: reduction
  query: |
    with estimated as (
        select location_id, operating_date, estimated_bits & call_bits as bits
        from intermediate.int_called_days join intermediate.int_location_days using (location_id, operating_date)
        where bits > 0
    )
    select
        location_id as subject, operating_date as start_date, operating_date as end_date,
        count(*) as estimated_hours, min(file) as file, arg_min(line, (file, line)) as line,
        string_agg(hour_ending || ' ' || round(kwh, 6), ', ' order by hour_start_utc) as doubted, 1 as row_count
    from estimated
    join marts.meter_hours using (location_id, operating_date)
    left join staging.stg_meter_loads using (load_id)
    where bits & (1 << hour_ending) > 0
    group by location_id, operating_date
    union all by name
    select 0 as estimated_hours, count(*) as row_count from intermediate.int_reading_ranges
    where location_id not in (select location_id from estimated) having count(*) > 0
  rules:
    - code: estimate_in_call
      section: Tariff 1.5A.4, 8.3
      severity: doubt
      description: No reading of a called hour is flagged as an estimate.
      column: estimated_hours
      expect: to_be_between
      arguments: {max_value: 0}
      message: >
        On {start_date}, {estimated_hours} called hours are the utility's estimates, which do not show what the
        site shed. Send the actual readings.

- judges: intermediate.int_baseline_hours
  feed: meter
  holds: reduction
  by_day: operating_date
  query: |
    with reductions as (
        select subject_id, operating_date, cbl_method, round(max(reduction_kwh), 6) as kw
        from intermediate.int_baseline_hours group by all
    ),
    terms as (
        select subject_id, operating_date, cbl_method, max(load_scale) as scale, max(form) as form
        from intermediate.int_baseline_03_terms group by all
    ),
    judged as (
        select
            subject_id, operating_date, kw, min(location_id) as subject,
            -- A generator's output is capped at its site's peak load instead.
            if(count(peak_load_kw) = count(*) and form <> 'generation', round(sum(peak_load_kw) * scale, 6), null)
                as site_kw,
            round(nullif(sum(capability_kw), 0) * greatest(scale, 1), 6) as shed_kw,
            shed_kw * any_value(impossible_capability_multiple) as most_kw
        from reductions
        join terms using (subject_id, operating_date, cbl_method)
        join intermediate.int_baseline_01_locations using (subject_id)
        join staging.stg_location_periods using (location_id), seeds.energy_terms
        where operating_date between start_date and end_date
        group by subject_id, operating_date, cbl_method, kw, scale, form
    )
    select distinct
        judged.* exclude (subject_id), location_id as held_id, operating_date as start_date,
        operating_date as end_date, kw as doubted, (location_id = subject)::int as row_count
    from judged join intermediate.int_baseline_01_locations using (subject_id)
    where kw > site_kw or kw > most_kw
    union all by name
    select
        operating_date, kw * 0 as kw, site_kw * 0 as site_kw, most_kw * 0 as most_kw, count(*) as row_count
    from judged where (kw > site_kw or kw > most_kw) is not true group by 1, 2, 3, 4
  rules:
    - code: reduction_over_peak_load
      section: Manual 11, 10.2.2; tariff 8.3
      severity: doubt
      description: A measured reduction is at most its sites' whole peak load.
      expect: *at_most
      arguments: {column_A: site_kw, column_B: kw, or_equal: true}
      message: >
        On {start_date} the reduction reaches {kw} kW, but peak_load_kw is {site_kw}, with that of any sites
        measured together with it. Check that, and the readings' unit.
    - code: reduction_over_capability
      section: Manual 11, 10.2.2; the limit is an assumption
      severity: doubt
      description: A measured reduction is at most twenty times its sites' capability.
      expect: *at_most
      arguments: {column_A: most_kw, column_B: kw, or_equal: true}
      message: >
        On {start_date} the reduction reaches {kw} kW, but capability_kw is {shed_kw}, with that of any sites
        measured together with it. Check that, and the readings' unit.
