models:
  - name: performance_intervals
    description: >-
      One row for each program, provider, zone and five-minute interval in which it is measured, up
      to the as-of date.
    data_tests:
      - unique_key:
          name: performance_intervals_key
          arguments: {columns: [program, provider, zone, interval_start_utc]}
      - foreign_key:
          name: performance_intervals_in_amounts
          arguments: {columns: [program, provider, zone, operating_date], to: ref('amounts')}
    columns:
      - {name: program, data_type: string, description: "`capacity` or `prd`."}
      - {name: provider, data_type: string, description: "The provider."}
      - {name: zone, data_type: string, description: "The zone or sub-zone of the commitment."}
      - {name: interval_start_utc, data_type: timestamp, description: "Start of the five-minute interval, in UTC."}
      - {name: operating_date, data_type: date, description: "Operating day, in Eastern Prevailing Time."}
      - {name: delivery_year, data_type: string, description: "1 June to 31 May, such as `2025/2026`."}
      - {name: event_id, data_type: string, description: "The first event that covers it; for PRD assessed by the feed alone, the day."}
      - {name: status, data_type: string, description: "`estimated`, or why there is no charge."}
      - {name: compliance_status, data_type: string, description: "`ok`, or the data that a location lacks."}
      - {name: is_assessed, data_type: boolean, description: "It was, or may have been, a Performance Assessment Interval. If not, the non-curtailment rate applies."}
      - {name: expected_mw, data_type: double, description: "The commitment in nominated MW, for the registrations measured."}
      - {name: actual_mw, data_type: double, description: "The reduction that counts, in MW: the interval's total of what `site_events` averages as `delivered_kw`."}
      - {name: shortfall_mw, data_type: double, description: "Its share of the provider's net shortfall."}
      - {name: bonus_mw, data_type: double, description: "Its share of the provider's net excess."}
      - {name: rate_usd_per_mwh, data_type: double, description: "The charge rate."}
      - {name: limited_by, data_type: string, description: "`stop_loss` or `deficiency`, where that lowered the charge."}
      - {name: charge_usd, data_type: "decimal(18, 2)", description: "The charge, as a positive amount; null if held."}
      - {name: if_assessed_usd, data_type: "decimal(18, 2)", description: "The charge if every interval in doubt was assessed."}
      - {name: bonus_usd, data_type: "decimal(18, 2)", description: "The bonus credit; null if held, or with no bonus rate."}
