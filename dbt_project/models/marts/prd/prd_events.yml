models:
  - name: prd_events
    description: >-
      One row for each committed PRD provider, zone and maximum emergency, through 2021/2022.
    data_tests:
      - unique_key:
          name: prd_events_key
          arguments: {columns: [provider, zone, event_id]}
      - foreign_key:
          name: prd_events_in_prd_days
          arguments: {columns: [provider, zone, operating_date], to: ref('prd_days')}
    columns:
      - {name: provider, data_type: string, description: "The PRD provider."}
      - {name: zone, data_type: string, description: "The zone or sub-zone."}
      - {name: event_id, data_type: string, description: "The event."}
      - {name: delivery_year, data_type: string, description: "1 June to 31 May, as `2025/2026`."}
      - {name: operating_date, data_type: date, description: "The operating day on which it began."}
      - {name: status, data_type: string, description: "`settled`; `not_triggered`, `no_whole_hour` or `no_commitment`, which cost nothing; or why it is held."}
      - {name: hour_start_utc, data_type: timestamp, description: "Start of the hour of largest shortfall, in UTC."}
      - {name: load_mw, data_type: double, description: "The load of the locations that count, in that hour."}
      - {name: mesl_mw, data_type: double, description: "Their maximum emergency service level."}
      - {name: mesl_ratio, data_type: double, description: "What MESL is raised by, when the zone's load is above its forecast."}
      - {name: commitment_shortfall_mw, data_type: double, description: "That day's unregistered MW, which are charged apart."}
      - {name: shortfall_mw, data_type: double, description: "Load less raised MESL, not below zero."}
      - {name: charged_mw, data_type: double, description: "The part above the year's highest earlier shortfall."}
      - {name: penalty_usd_per_mw, data_type: double, description: "What each of those MW costs."}
      - {name: penalty_usd, data_type: "decimal(18, 2)", description: "The penalty, as a positive amount; null if held."}
      - {name: other_load_mw, data_type: double, description: "The zone's load less all its PRD load, in the event's highest hour."}
      - {name: other_peak_mw, data_type: double, description: "The zone's forecast less all its PRD's expected peak."}
      - {name: earlier_shortfall_mw, data_type: double, description: "The year's highest earlier shortfall that is known."}
      - {name: provisional_usd, data_type: "decimal(18, 2)", description: "The penalty if its doubts were accepted."}
