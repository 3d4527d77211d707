models:
  - name: cbl_days
    description: >-
      One row for each dispatched day of a registration and each day of its baseline window.
    data_tests:
      - unique_key:
          name: cbl_days_key
          arguments:
            columns: [registration_id, operating_date, candidate_date]
            on_last: operating_date
      - relationships:
          name: cbl_days_in_dim_registrations
          arguments:
            column_name: registration_id
            to: ref('dim_registrations')
            field: registration_id
    columns:
      - {name: registration_id, data_type: string, description: The registration.}
      - {name: operating_date, data_type: date, description: "Operating day, in Eastern Prevailing Time."}
      - {name: candidate_date, data_type: date, description: A day of the window.}
      - {name: is_used, data_type: boolean, description: The baseline is built from this day.}
      - {name: reason, data_type: string, description: "Why it was or was not used, such as `used`, `dropped_lowest` or `curtailment_day`."}
      - {name: usage_kwh, data_type: double, description: "Mean hourly load over the event hours, in kWh, on days that were looked at."}
      - {name: squared_difference_kwh2, data_type: double, description: "For a match day, the sum of squared hourly differences from the event day, in kWh squared."}
