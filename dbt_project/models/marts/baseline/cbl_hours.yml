models:
  - name: cbl_hours
    description: >-
      One row for each dispatched day of a registration that has a baseline, and each hour that the
      baseline reads on that day.
    data_tests:
      - unique_key:
          name: cbl_hours_key
          arguments: {columns: [registration_id, operating_date, role, hour_start_utc]}
      - relationships:
          name: cbl_hours_in_dim_registrations
          arguments:
            column_name: registration_id
            to: ref('dim_registrations')
            field: registration_id
    columns:
      - {name: registration_id, data_type: string, description: "The registration."}
      - {name: operating_date, data_type: date, description: "The dispatched day, in Eastern Prevailing Time."}
      - {name: role, data_type: string, description: "`event`; `adjustment` for SAA; `nearby` for a same-day baseline; `widening` for MBL."}
      - {name: hour_start_utc, data_type: timestamp, description: "Start of the hour, in UTC. It may lie across midnight."}
      - {name: hour_ending, data_type: int, description: "Hour ending, 1 to 24, in Eastern Prevailing Time."}
      - {name: metered_kwh, data_type: double, description: "Metered load, in kWh."}
      - {name: unadjusted_cbl_kwh, data_type: double, description: "The baseline before its adjustment, in kWh."}
      - {name: temperature_f, data_type: double, description: "For WSA, the hour's temperature, in degrees F."}
      - {name: basis_temperature_f, data_type: double, description: "For WSA, that hour's mean over the days used, in degrees F."}
