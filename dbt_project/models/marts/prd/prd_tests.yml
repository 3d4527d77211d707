models:
  - name: prd_tests
    description: >-
      One row for each test of a committed provider's PRD in a zone.
    data_tests:
      - unique_key:
          name: prd_tests_key
          arguments: {columns: [provider, zone, start_utc]}
      - foreign_key:
          name: prd_tests_in_prd_days
          arguments: {columns: [provider, zone, operating_date], to: ref('prd_days')}
    columns:
      - {name: provider, data_type: string, description: "The PRD provider."}
      - {name: zone, data_type: string, description: "The zone or sub-zone."}
      - {name: start_utc, data_type: timestamp, description: "When the test began, in UTC."}
      - {name: delivery_year, data_type: string, description: "1 June to 31 May, as `2025/2026`."}
      - {name: operating_date, data_type: date, description: "Operating day, in Eastern Prevailing Time."}
      - {name: status, data_type: string, description: "`passed`, `failed`, `replaced_by_test`, `replaced_by_event`, `replaced_in_part`, `retest`, `not_a_test`, or why it has no result."}
      - {name: load_mw, data_type: double, description: "The load of the locations that count, in their worst hour; null from 2022/2023."}
      - {name: mesl_mw, data_type: double, description: "Their maximum emergency service level."}
      - {name: commitment_shortfall_mw, data_type: double, description: "That day's unregistered MW, which are charged apart."}
      - {name: shortfall_mw, data_type: double, description: "Load less MESL, not below zero; from 2022/2023, the year's net shortfall."}
      - {name: penalty_usd, data_type: "decimal(18, 2)", description: "The penalty, as a positive amount; null if held."}
      - {name: charged_mw, data_type: double, description: "The MW that this test is charged for, after netting and retests."}
      - {name: penalty_usd_per_mw_day, data_type: double, description: "What each of them costs a day, with FPR and adder."}
      - {name: day_count, data_type: int, description: "The days for which it is charged."}
      - {name: provisional_usd, data_type: "decimal(18, 2)", description: "The penalty if its doubts were accepted."}
