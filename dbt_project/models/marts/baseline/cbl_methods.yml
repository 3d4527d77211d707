models:
  - name: cbl_methods
    description: >-
      One row for each baseline method, with its parameters.
    data_tests:
      - unique_key:
          name: cbl_methods_key
          arguments: {columns: [cbl_method]}
    columns:
      - {name: cbl_method, data_type: string, description: "The method's name."}
      - {name: is_standard, data_type: boolean, description: "It is built in, and not from the `cbl_methods` feed."}
      - {name: is_default, data_type: boolean, description: "The tariff's default."}
      - {name: form, data_type: string, description: "`recent_days`, `daily_minimum`, `closest_days`, `event_day` or `generation`."}
      - {name: calculation, data_type: string, description: "`average` or `median`."}
      - {name: day_types, data_type: int, description: "3, 7, or 1 if any day stands in for any other."}
      - {name: weekday_basis_days, data_type: int, description: "Basis days of a weekday."}
      - {name: weekend_basis_days, data_type: int, description: "Basis days of a weekend or holiday."}
      - {name: window_days, data_type: int, description: "Calendar days to choose them from."}
      - {name: start_days_prior, data_type: int, description: "1 starts from the latest day of the type, 2 from the one before."}
      - {name: exclude_curtailment_days, data_type: boolean, description: "Curtailment days are no candidates."}
      - {name: exclude_clock_change_days, data_type: boolean, description: "Clock-change days are no candidates."}
      - {name: low_usage_threshold, data_type: double, description: "The share of the basis days' mean usage under which a day gives way."}
      - {name: drop_lowest_days, data_type: int, description: "Basis days dropped."}
      - {name: fill_with, data_type: string, description: "The curtailment days that fill a short basis: `highest`, `recent` or `none`."}
      - {name: adjustment, data_type: string, description: "`saa`, `wsa` or `none`."}
      - {name: allow_negative_adjustment, data_type: boolean, description: "The adjustment may lower the baseline."}
      - {name: adjustment_start_hours, data_type: int, description: "Hours before the event at which SAA starts."}
      - {name: adjustment_hours, data_type: int, description: "Hours that SAA compares."}
      - {name: minimum_hours, data_type: int, description: "Hours that a daily minimum is taken over, at least."}
      - {name: hours_before, data_type: int, description: "Hours that a same-day baseline takes before the event."}
      - {name: hours_after, data_type: int, description: "Hours that it takes after."}
      - {name: hours_skipped, data_type: int, description: "Hours left out on each side of the event."}
