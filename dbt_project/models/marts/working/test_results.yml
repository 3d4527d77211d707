models:
  - name: test_results
    description: >-
      One row for each registration that owes a test in a delivery year, under today's capacity and
      PRD rules, with the result that stands.
    data_tests:
      - unique_key:
          name: test_results_key
          arguments: {columns: [program, provider, zone, product, delivery_year, registration_id], nullable: [provider, zone, product, registration_id]}
      - foreign_key:
          name: test_results_in_dim_hours
          arguments: {columns: [operating_date], to: ref('dim_hours')}
    columns:
      - {name: program, data_type: string, description: "`capacity` or `prd`."}
      - {name: provider, data_type: string, description: "The provider."}
      - {name: zone, data_type: string, description: "The zone or sub-zone of the commitment."}
      - {name: product, data_type: string, description: "The capacity product, or `prd`."}
      - {name: delivery_year, data_type: string, description: "1 June to 31 May, such as `2025/2026`."}
      - {name: registration_id, data_type: string, description: "The registration; for PRD, its location."}
      - {name: status, data_type: string, description: "`ok`, `waived` by an event, `not_tested`, or what is missing or holds it."}
      - {name: test_id, data_type: string, description: "The test or elected event that stands; for PRD, its start in UTC."}
      - {name: operating_date, data_type: date, description: "Its operating day."}
      - {name: nominated_kw, data_type: double, description: "The summer nominated value, or PRD's nominal value."}
      - {name: expected_kw, data_type: double, description: "The lesser of that and its share of the commitment."}
      - {name: delivered_kw, data_type: double, description: "Its mean reduction over the test's intervals; null while it is held."}
      - {name: position_kw, data_type: double, description: "Expected less delivered. It does not count if the test is waived."}
