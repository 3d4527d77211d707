models:
  - name: interval_resources
    description: >-
      One row for each commitment and five-minute interval in which it is measured. These add up to
      `performance_intervals`.
    data_tests:
      - unique_key:
          name: interval_resources_key
          arguments: {columns: [program, provider, zone, product, interval_start_utc]}
      - foreign_key:
          name: interval_resources_in_performance_intervals
          arguments: {columns: [program, provider, zone, interval_start_utc], to: ref('performance_intervals')}
    columns:
      - {name: program, data_type: string, description: "`capacity` or `prd`."}
      - {name: provider, data_type: string, description: "The provider."}
      - {name: zone, data_type: string, description: "The zone or sub-zone of the commitment."}
      - {name: product, data_type: string, description: "The capacity product, or `prd`."}
      - {name: interval_start_utc, data_type: timestamp, description: "Start of the five-minute interval, in UTC."}
      - {name: operating_date, data_type: date, description: "Operating day, in Eastern Prevailing Time."}
      - {name: event_id, data_type: string, description: "As in `performance_intervals`."}
      - {name: status, data_type: string, description: "`estimated`, or why there is no charge."}
      - {name: is_assessed, data_type: boolean, description: "It was, or may have been, a Performance Assessment Interval."}
      - {name: ucap_factor, data_type: double, description: "The UCAP MW that one nominated MW counts for. Null for PRD."}
      - {name: committed_mw, data_type: double, description: "The whole commitment, in nominated MW."}
      - {name: in_force_kw, data_type: double, description: "The nominated value of all the provider's registrations in force in the zone, in kW."}
      - {name: expected_mw, data_type: double, description: "Its part for the registrations measured."}
      - {name: actual_mw, data_type: double, description: "What they delivered."}
      - {name: net_gap_mw, data_type: double, description: "Expected less actual over all the provider's commitments that are netted with it. Repeated on each."}
      - {name: shortfall_mw, data_type: double, description: "Its share of the provider's net shortfall."}
      - {name: net_cone_usd_per_mw_day, data_type: double, description: "The Net CONE that sets the charge rate, unless a rate is given."}
      - {name: rate_usd_per_mwh, data_type: double, description: "The charge rate."}
      - {name: uncapped_usd, data_type: "decimal(18, 2)", description: "Shortfall x rate / 12, in dollars."}
      - {name: limit_usd, data_type: "decimal(18, 2)", description: "The year's stop-loss, in dollars."}
      - {name: limited_by, data_type: string, description: "`stop_loss` or `deficiency`, where that lowered the charge."}
      - {name: charge_usd, data_type: "decimal(18, 2)", description: "The charge, as a positive amount; null if held."}
      - {name: bonus_mw, data_type: double, description: "Its share of the provider's net excess."}
      - {name: bonus_usd_per_mwh, data_type: double, description: "The bonus rate."}
      - {name: bonus_usd, data_type: "decimal(18, 2)", description: "The bonus credit; null if held, or with no bonus rate."}
