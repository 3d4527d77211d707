- judges: raw.cbl_methods
  feed: cbl_methods
  query: |
    with methods as (
        select * replace (
            coalesce(form, 'recent_days') as form,
            coalesce(adjustment, 'none') as adjustment,
            coalesce(fill_with, 'none') as fill_with,
            coalesce(drop_lowest_days, 0) as drop_lowest_days,
            coalesce(low_usage_threshold, 0) as low_usage_threshold
        )
        from raw.cbl_methods
    )
    select
        cbl_method as subject, load_id, file, line,
        form in ('recent_days', 'daily_minimum', 'closest_days', 'event_day')
            and coalesce(calculation, 'average') in ('average', 'median') as is_known_form,
        form = 'event_day' or coalesce(
            day_types in (1, 3, 7) and window_days between 1 and 366
            and coalesce(start_days_prior, 1) between 1 and window_days
            and weekday_basis_days between 1 and window_days
            and weekend_basis_days between 1 and window_days
            and drop_lowest_days between 0 and least(weekday_basis_days, weekend_basis_days) - 1
            and low_usage_threshold >= 0 and low_usage_threshold < 1
            and (form <> 'closest_days' or drop_lowest_days + low_usage_threshold = 0),
            false
        ) as has_days,
        fill_with = 'none' or (
            fill_with in ('highest', 'recent') and coalesce(exclude_curtailment_days, true)
            and form in ('recent_days', 'daily_minimum')
        ) as can_fill,
        adjustment = 'none' or form in ('recent_days', 'closest_days') and coalesce(
            case adjustment
                when 'saa' then adjustment_start_hours <= 24
                    and adjustment_hours between 1 and adjustment_start_hours
                when 'wsa' then coalesce(adjustment_start_hours, 0) = 0 and adjustment_hours is null
            end,
            false
        ) as can_adjust,
        coalesce(hours_skipped, 0) between 0 and 12 and coalesce(
            case form
                when 'daily_minimum' then minimum_hours between 1 and 24
                when 'event_day' then hours_before between 0 and 24
                    and hours_after between 0 and 24 and hours_before + hours_after > 0
                else true
            end,
            false
        ) as has_hours
    from methods
  rules:
    - code: cbl_method_form
      section: Manual 11, 10.4.2
      severity: error
      description: A baseline method has a known form and calculation.
      column: is_known_form
      message: >
        Give a form of recent_days, daily_minimum, closest_days or event_day, and a calculation of
        average or median.
    - code: cbl_method_days
      section: Manual 11, 10.4.2
      severity: error
      description: A baseline method's days can be chosen.
      column: has_days
      message: >
        Give day_types of 1, 3 or 7, window_days up to 366, both counts of basis days within it,
        fewer drop_lowest_days than either, and a low_usage_threshold under 1, such as 0.25.
        The form closest_days takes neither of the last two.
    - code: cbl_method_fill
      section: Manual 11, 10.4.2
      severity: error
      description: A method that fills with curtailment days excludes them first, and says which.
      column: can_fill
      message: >
        fill_with must be none, or else highest or recent with exclude_curtailment_days true and a
        form of recent_days or daily_minimum.
    - code: cbl_method_adjustment
      section: Manual 11, 10.4.2
      severity: error
      description: An additive adjustment ends before the event, and a weather one uses its hours.
      column: can_adjust
      message: >
        adjustment must be none; saa, with adjustment_start_hours up to 24 and adjustment_hours from
        1 up to that; or wsa, with neither. Only recent_days and closest_days can be adjusted.
    - code: cbl_method_hours
      section: Manual 11, 10.4.2
      severity: error
      description: A flat baseline method says which hours it takes.
      column: has_hours
      message: >
        daily_minimum needs minimum_hours, and event_day needs hours_before and hours_after, not
        both 0. Each is at most 24, and hours_skipped at most 12.

- judges: raw.weather
  feed: weather
  query: select station as subject, load_id, file, line, temperature_f from raw.weather
  rules:
    - code: temperature_range
      section: Input format
      severity: error
      description: A temperature is from -60 to 130 degrees F.
      column: temperature_f
      expect: to_be_between
      arguments: {min_value: -60, max_value: 130}
      message: temperature_f is {temperature_f}. Give degrees F, or a blank for no observation.

- judges: raw.wsa_factors
  feed: wsa_factors
  query: |
    with ranges as (
        select
            *, coalesce(from_temperature_f, '-inf'::double) as low,
            coalesce(to_temperature_f, 'inf'::double) as high
        from raw.wsa_factors
    )
    select
        registration_id as subject, load_id, file, line,
        kw_per_degree_f is not null and low < high and not exists (
            from ranges as other
            where other.registration_id = ranges.registration_id
                and other.low < ranges.low and other.high > ranges.low
        ) as is_range
    from ranges
  rules:
    - code: wsa_range_invalid
      section: Manual 11, 10.4.2
      severity: error
      description: Each temperature range has a slope, rises, and overlaps no other.
      column: is_range
      message: >
        Give kw_per_degree_f, and a from_temperature_f that is under to_temperature_f and inside no
        other range.

- judges: raw.wsa_fits
  feed: wsa_fits
  query: |
    select
        registration_id as subject, load_id, file, line,
        coalesce(start_date <= end_date, false)
            and regexp_full_match(
                coalesce(day_types, 'weekday'), '(_*(weekday|saturday|sunday_holiday)s?)+'
            )
            and coalesce(first_hour_ending, 1) between 1 and coalesce(last_hour_ending, 24)
            and coalesce(last_hour_ending, 24) <= 24 as has_hours,
        case
            when set_points_f is null then coalesce(ranges, 1) between 1 and 4
            else ranges is null
                and regexp_full_match(set_points_f, '-?\d{1,3}(\.\d+)?( +-?\d{1,3}(\.\d+)?)*')
        end as has_shape
    from raw.wsa_fits
  rules:
    - code: wsa_fit_hours
      section: Manual 11, 10.4.2
      severity: error
      description: A weather fit names the dates, day types and hours where reductions are expected.
      column: has_hours
      message: >
        Give a start_date up to end_date, day_types from weekday, saturday and sunday_holiday, and a
        first_hour_ending up to last_hour_ending, from 1 to 24.
    - code: wsa_fit_set_points
      section: Manual 11, 10.4.2
      severity: error
      description: A weather fit gives its set points or the number of ranges to find.
      column: has_shape
      message: Give ranges from 1 to 4, or set_points_f separated by spaces, but not both.

- judges: raw.registrations
  feed: registrations
  query: |
    select registration_id as subject, load_id, file, line, participants, normal_output_kw
    from raw.registrations
  rules:
    - code: sample_without_participants
      section: Tariff 1.5A.1, 8.3
      severity: error
      description: A sample stands for one participant or more.
      column: participants
      expect: to_be_between
      arguments: {min_value: 1}
      message: participants is {participants}. Give the homes that the sample stands for, or a blank.
    - code: normal_output_negative
      section: Manual 11, 10.4.1
      severity: error
      description: A generator's normal output is not under zero.
      column: normal_output_kw
      expect: to_be_between
      arguments: {min_value: 0}
      message: normal_output_kw is {normal_output_kw}. Give what the generator normally makes.

- judges: raw.cbl_proposals
  feed: cbl_proposals
  query: select registration_id as subject, load_id, file, line, cbl_method from raw.cbl_proposals
  rules:
    - code: proposal_method_missing
      section: Manual 11, 10.2.5
      severity: error
      description: A proposal names its baseline method.
      column: cbl_method
      expect: to_not_be_null
      message: cbl_method is blank. Name the method that was proposed or agreed.
