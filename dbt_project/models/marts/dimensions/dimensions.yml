models:
  - name: dim_hours
    description: >-
      One row for each hour of the calendar, with its place in the market's day and year.
    data_tests:
      - unique_key:
          name: dim_hours_key
          arguments: {columns: [hour_start_utc]}
    columns:
      - {name: hour_start_utc, data_type: timestamp, description: "Start of the hour, in UTC."}
      - &operating_date {name: operating_date, data_type: date, description: "Operating day, in Eastern Prevailing Time."}
      - {name: hour_ending, data_type: int, description: "Hour ending, 1 to 24, in Eastern Prevailing Time."}
      - {name: is_repeated_hour, data_type: boolean, description: The second hour ending 2 of the autumn clock change.}
      - &month {name: month, data_type: date, description: "The operating month, as its first day."}
      - &delivery_year {name: delivery_year, data_type: string, description: "June to May, such as `2025/2026`."}
      - &iso_weekday {name: iso_weekday, data_type: int, description: Monday is 1 and Sunday is 7.}
      - &day_type {name: day_type, data_type: string, description: "`weekday`, `saturday` or `sunday_holiday`."}
      - &holiday {name: holiday, data_type: string, description: "The holiday kept on that day, if any."}
      - &is_business_day {name: is_business_day, data_type: boolean, description: A weekday that is no holiday.}

  - name: dim_days
    description: >-
      One row for each operating day. Join it on `operating_date` to get a delivery year: `dim_hours`
      would repeat each row 24 times.
    data_tests:
      - unique_key:
          name: dim_days_key
          arguments: {columns: [operating_date]}
    columns:
      - *operating_date
      - *month
      - *delivery_year
      - *iso_weekday
      - *day_type
      - *holiday
      - *is_business_day
      - {name: hour_count, data_type: int, description: "24, or 23 or 25 when the clocks change."}

  - name: dim_events
    description: >-
      One row for each event or test and each zone or sub-zone that it names. An event for the RTO has
      a row for every zone, so join on `event_id` and `zone` together.
    data_tests:
      - unique_key:
          name: dim_events_key
          arguments: {columns: [event_id, zone]}
      - foreign_key:
          name: dim_events_in_dim_days
          arguments: {columns: [operating_date], to: ref('dim_days')}
    columns:
      - {name: event_id, data_type: string, description: "The event. A PRD test is named by its start, in UTC. An event that is elected as a test has a second row, whose id ends in `as test`."}
      - {name: zone, data_type: string, description: The zone or sub-zone.}
      - {name: kind, data_type: string, description: "`emergency`, `pre_emergency`, `max_emergency`, `test` or `prd_test`."}
      - {name: operating_date, data_type: date, description: "The operating day on which it starts."}
      - {name: start_utc, data_type: timestamp, description: "Its first start there, in UTC."}
      - {name: end_utc, data_type: timestamp, description: "Its last end there, in UTC."}
      - {name: duration_minutes, data_type: int, description: "From that start to that end. Null if a row of it was refused."}
      - {name: is_assessed, data_type: boolean, description: "It had a Performance Assessment Interval, by its own row or by `assessment_intervals`. False for a test; null while it is not known."}
      - {name: refused_by, data_type: string, description: "The rule that set a row of it aside, if any."}

  - name: dim_locations
    description: >-
      One row for each location, as on the as-of date. `location_periods` has its other days.
    data_tests:
      - unique_key:
          name: dim_locations_key
          arguments: {columns: [location_id]}
    columns:
      - &location {name: location_id, data_type: string, description: The location.}
      - &edc {name: edc, data_type: string, description: The electric distribution company.}
      - &lse {name: lse, data_type: string, description: The load-serving entity.}
      - &zone {name: zone, data_type: string, description: The transmission zone.}
      - &sub_zone {name: sub_zone, data_type: string, description: "The sub-zone, if one is named."}
      - &pnode {name: pnode_id, data_type: string, description: The pricing node.}
      - &losses {name: loss_factor, data_type: double, description: "Raises metered energy for losses, as a ratio."}
      - &capability {name: capability_kw, data_type: double, description: "The load that it can shed, in kW."}
      - &refused {name: refused_by, data_type: string, description: "The rule that set its row aside, if any."}
      - &file {name: file, data_type: string, description: "The source file, within the inbox."}
      - &line {name: line, data_type: bigint, description: Its line in that file.}
      - &account {name: edc_account, data_type: string, description: Its account number at the EDC.}
      - &segment {name: business_segment, data_type: string, description: Its main use.}
      - &peak {name: peak_load_kw, data_type: double, description: "Its whole load at peak, in kW."}
      - &shuts_down {name: shuts_down, data_type: boolean, description: It sheds all of its load when called.}
      - &metering {name: metering, data_type: string, description: "`hourly`, `sampled`, `pilot` or `none`."}
      - &reserve_area {name: reserve_area, data_type: string, description: Its synchronized reserve sub-zone.}
      - {name: start_date, data_type: date, description: "The first day of its row, if the file gives one."}
      - {name: end_date, data_type: date, description: "The last day of its row, if the file gives one."}

  - name: location_periods
    description: >-
      One row for each location and run of days, with the row that its amounts take on those days.
      Each day is in exactly one of a location's periods.
    data_tests:
      - unique_key:
          name: location_periods_key
          arguments: {columns: [location_id, start_date]}
      - relationships:
          name: location_periods_in_dim_locations
          arguments: {column_name: location_id, to: ref('dim_locations'), field: location_id}
    columns:
      - *location
      - {name: start_date, data_type: date, description: "The first day; 1900-01-01 if there is no limit."}
      - {name: end_date, data_type: date, description: "The last day; 9999-01-01 if there is no limit."}
      - {name: is_gap, data_type: boolean, description: "No row covers these days, so the one before is shown, or else the first."}
      - *edc
      - *lse
      - *zone
      - *sub_zone
      - *pnode
      - *losses
      - *capability
      - *account
      - *segment
      - *peak
      - *shuts_down
      - *metering
      - *reserve_area
      - *refused
      - *file
      - *line

  - name: dim_contracts
    description: >-
      One row for each contract. A location may have several, so take `customer` from `site_amounts`
      or `site_events`, which have the one in force.
    data_tests:
      - one_row_for_each:
          name: dim_contracts_rows
          arguments: {relations: ["ref('stg_contracts')"]}
    columns:
      - *location
      - {name: customer, data_type: string, description: The customer.}
      - {name: start_date, data_type: date, description: The first day in force.}
      - {name: end_date, data_type: date, description: "The last day in force; 9999-01-01 if its row has no usable one."}
      - {name: revenue_share, data_type: double, description: "The customer's part of credits, from 0 to 1."}
      - {name: penalty_share, data_type: double, description: "Its part of charges and penalties, from 0 to 1; the revenue share if the file gives none."}
      - *refused
      - *file
      - *line

  - name: dim_registrations
    description: >-
      One row for each registration, as it stands on its last day.
    data_tests:
      - unique_key:
          name: dim_registrations_key
          arguments: {columns: [registration_id]}
    columns:
      - &registration {name: registration_id, data_type: string, description: The registration.}
      - &provider {name: provider, data_type: string, description: The curtailment service provider.}
      - &program {name: program, data_type: string, description: The program.}
      - {name: status, data_type: string, description: "The registration's status, such as `confirmed`."}
      - {name: cbl_method, data_type: string, description: The baseline method.}
      - {name: dispatch_group, data_type: string, description: "Its dispatch group, if any."}
      - *edc
      - *zone
      - *pnode
      - {name: location_count, data_type: bigint, description: Number of locations.}
      - *capability
      - {name: loss_factor, data_type: double, description: "Its locations' loss factor weighted by capability, as a ratio."}
      - &start {name: start_date, data_type: date, description: The first day.}
      - &end {name: end_date, data_type: date, description: "The last day, inclusive."}

  - name: registration_locations
    description: >-
      One row for each registration, location and run of days on which the registration is unchanged.
    data_tests:
      - unique_key:
          name: registration_locations_key
          arguments: {columns: [registration_id, location_id, start_date]}
      - relationships:
          name: registration_locations_in_dim_registrations
          arguments:
            column_name: registration_id
            to: ref('dim_registrations')
            field: registration_id
    columns:
      - *registration
      - *location
      - *start
      - *end
      - *provider
      - *program
      - {name: registration_loss_factor, data_type: double, description: "The whole registration's loss factor on those days, as a ratio."}
