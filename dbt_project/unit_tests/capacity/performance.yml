unit_tests:
  - name: the_stop_loss_rises_with_the_commitment_and_waits_only_where_it_must
    model: int_performance_stop_loss
    given:
      - input: ref('int_performance_shortfalls')
        format: csv
        rows: |
          provider,interval_start_utc,held_by,uncapped_usd,worst_usd,limit_usd
          rises,2026-07-01 18:00:00,,99.99,,100
          rises,2026-07-01 18:05:00,,50,,100
          rises,2026-07-01 18:10:00,,50,,100
          rises,2026-08-01 18:00:00,,30,,140
          rises,2026-08-01 18:05:00,,30,,140
          waits,2026-07-01 18:00:00,a_rule,,60,100
          waits,2026-07-01 18:05:00,,40,,100
          waits,2026-07-01 18:10:00,,0.01,,100
    expect:
      format: csv
      rows: |
        provider,uncapped_usd,held_by,capped_usd
        rises,99.99,,99.99
        rises,50,,0.01
        rises,50,,0
        rises,30,,30
        rises,30,,10
        waits,,a_rule,
        waits,40,,40
        waits,0.01,earlier_event_held,0

  - name: the_greater_charge_is_that_of_an_unbroken_run
    model: int_deficiency_runs
    given:
      - input: ref('int_capacity_positions')
        format: csv
        rows: |
          provider,zone,product,operating_date,status,deficiency_ucap_mw,deficiency_charge_usd
          P,Z,summer_period,2026-07-01,estimated,1,50
          P,Z,summer_period,2026-07-02,estimated,1,50
          P,Z,summer_period,2026-07-03,estimated,0,0
          P,Z,summer_period,2026-07-04,estimated,1,50
          P,Z,summer_period,2026-07-06,estimated,1,50
          P,Z,summer_period,2026-07-08,estimated,1,50
      - input: ref('int_performance_stop_loss')
        format: csv
        rows: |
          program,provider,zone,product,operating_date,held_by,capped_usd,worst_usd
          capacity,P,Z,summer_period,2026-07-02,,100,100
          capacity,P,Z,summer_period,2026-07-04,,50.01,50.01
          capacity,P,Z,summer_period,2026-07-06,a_rule,,50
          capacity,P,Z,summer_period,2026-07-08,a_rule,,50.01
    expect:
      format: csv
      rows: |
        operating_date,greater,held_by
        2026-07-01,deficiency,
        2026-07-02,deficiency,
        2026-07-04,non_performance,
        2026-07-06,deficiency,
        2026-07-08,,a_rule

  - name: the_rate_and_the_stop_loss_change_their_basis_by_year
    model: stg_capacity_parameters
    given:
      - {input: ref('capacity_limits'), format: sql, rows: select * from seeds.capacity_limits}
      - {input: ref('zones'), rows: []}
      - {input: ref('zone_spellings'), rows: []}
      - {input: ref('stg_location_periods'), rows: []}
      - {input: "source('checks', 'raw_breaches')", rows: []}
      - {input: "source('raw', 'capacity_parameters')", rows: []}
      - {input: ref('zone_ldas'), rows: [{zone: DOM, whole_zone: DOM, lda: DOM, earlier_lda: RTO}]}
      - input: ref('posted_parameters')
        format: csv
        rows: |
          delivery_year,lda,net_cone,auction_price
          2024/2025,RTO,240,10
          2025/2026,RTO,180,20
          2025/2026,DOM,120,40
          2026/2027,RTO,60,20
          2026/2027,DOM,120,40
    expect:
      format: csv
      rows: |
        delivery_year,non_performance_usd_per_mwh,stop_loss_usd_per_mw
        2024/2025,2920,131400
        2025/2026,1460,21900
        2026/2027,730,21900
