models:
  - name: cbl_basis_hours
    description: >-
      One row for each row of `cbl_hours` and each day that its baseline uses. A baseline that
      waits only for its own day's readings or weather has its rows here already.
    data_tests:
      - unique_key:
          name: cbl_basis_hours_key
          arguments:
            columns: [registration_id, operating_date, role, hour_start_utc, candidate_date]
            on_last: operating_date
      - relationships:
          name: cbl_basis_hours_in_dim_registrations
          arguments:
            column_name: registration_id
            to: ref('dim_registrations')
            field: registration_id
    columns:
      - {name: registration_id, data_type: string, description: "The registration."}
      - {name: operating_date, data_type: date, description: "The dispatched day, in Eastern Prevailing Time."}
      - {name: role, data_type: string, description: "As in `cbl_hours`."}
      - {name: hour_start_utc, data_type: timestamp, description: "Start of the dispatched day's hour, in UTC."}
      - {name: candidate_date, data_type: date, description: "The day used."}
      - {name: read_at_utc, data_type: timestamp, description: "Start of the hour that stands in for it, in UTC."}
      - {name: kwh, data_type: double, description: "The registration's load then, in kWh."}
