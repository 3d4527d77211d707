models:
  - name: interval_registrations
    description: >-
      One row for each capacity or PRD registration and five-minute interval in which it is measured.
    data_tests:
      - unique_key:
          name: interval_registrations_key
          arguments: {columns: [program, provider, zone, product, registration_id, interval_start_utc], nullable: [provider, zone, product]}
      - foreign_key:
          name: interval_registrations_in_dim_hours
          arguments: {columns: [operating_date], to: ref('dim_hours')}
    columns:
      - {name: program, data_type: string, description: "`capacity` or `prd`."}
      - {name: provider, data_type: string, description: "The provider."}
      - {name: zone, data_type: string, description: "The zone or sub-zone of the commitment."}
      - {name: product, data_type: string, description: "The capacity product, or `prd`."}
      - {name: registration_id, data_type: string, description: "The registration; for PRD, its location."}
      - {name: interval_start_utc, data_type: timestamp, description: "Start of the five-minute interval, in UTC."}
      - {name: operating_date, data_type: date, description: "Operating day, in Eastern Prevailing Time."}
      - {name: status, data_type: string, description: "`ok`, or what is missing or in doubt."}
      - {name: is_pai, data_type: boolean, description: "It is known to be a Performance Assessment Interval."}
      - {name: nominated_kw, data_type: double, description: "The season's nominated value, or PRD's nominal value."}
      - {name: cap_kw, data_type: double, description: "The most that it can deliver: its PLC, or what stands in its place in winter."}
      - {name: load_kw, data_type: double, description: "For capacity, the load of its locations that have five-minute readings. For PRD, load x loss factor."}
      - {name: hour_reduction_kw, data_type: double, description: "For capacity, its locations' reduction in the clock hour."}
      - {name: spread_over, data_type: int, description: "The intervals over which the hour's reduction is spread. Null for capacity where locations differ or have five-minute readings."}
      - {name: actual_kw, data_type: double, description: "What it delivered."}
      - {name: trigger_usd_per_mwh, data_type: double, description: "For PRD, its trigger price."}
      - {name: lmp_usd_per_mwh, data_type: double, description: "For PRD, the real-time price."}
      - {name: price_file, data_type: string, description: "That price's file, within the inbox."}
      - {name: price_line, data_type: bigint, description: "Its line."}
