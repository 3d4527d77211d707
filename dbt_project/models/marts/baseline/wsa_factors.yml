models:
  - name: wsa_factors
    description: >-
      One row for each run of days of a registration, source of weather factors and temperature range.
    data_tests:
      - unique_key:
          name: wsa_factors_key
          arguments:
            columns: [registration_id, start_date, source, from_temperature_f]
            nullable: [from_temperature_f]
      - relationships:
          name: wsa_factors_in_dim_registrations
          arguments:
            column_name: registration_id
            to: ref('dim_registrations')
            field: registration_id
    columns:
      - {name: registration_id, data_type: string, description: "The registration."}
      - {name: start_date, data_type: date, description: "First day on which the registration stands thus."}
      - {name: end_date, data_type: date, description: "Last such day."}
      - {name: source, data_type: string, description: "The feed that it comes from: `wsa_factors`, `registrations` or `wsa_fits`."}
      - {name: from_temperature_f, data_type: double, description: "The lower set point, in degrees F; null if there is none."}
      - {name: to_temperature_f, data_type: double, description: "The upper set point, in degrees F; null if there is none."}
      - {name: kw_per_degree_f, data_type: double, description: "The slope between them."}
      - {name: status, data_type: string, description: "`ok`, or why there is no slope."}
      - {name: is_used, data_type: boolean, description: "No other source stands over this one."}
      - {name: r_squared, data_type: double, description: "The share of the load's variance that the whole fit explains."}
      - {name: fitted_hour_count, data_type: bigint, description: "Hours that it was fitted to."}
      - {name: fitted_month_count, data_type: int, description: "Months in which those lie."}
      - {name: fitted_from_date, data_type: date, description: "The first day of those."}
      - {name: fitted_to_date, data_type: date, description: "The last day of those."}
