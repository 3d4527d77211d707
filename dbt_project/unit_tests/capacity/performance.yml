unit_tests:
  - name: the_stop_loss_rises_with_the_commitment_and_waits_only_where_it_must
    model: int_performance_days
    given:
      - {input: ref('int_deficiency_runs'), rows: []}
      - input: ref('int_performance_sums')
        format: csv
        rows: |
          is_provisional,provider,zone,product,event_id,operating_date,doubt,least_usd,most_usd,least_limit_usd,most_limit_usd
          false,rises,Z,P,1,2026-07-01,,99.99,99.99,100,100
          false,rises,Z,P,2,2026-07-02,,50,50,100,100
          false,rises,Z,P,3,2026-08-01,,30,30,140,140
          false,rises,Z,P,4,2026-08-02,,30,30,140,140
          false,waits,Z,P,1,2026-07-01,a_rule,0,60,100,100
          false,waits,Z,P,2,2026-07-02,,40,40,100,100
          false,waits,Z,P,3,2026-07-03,,0.01,0.01,100,100
          true,rises,Z,P,1,2026-07-01,,99.99,99.99,100,100
          true,rises,Z,P,2,2026-07-02,,50,50,100,100
          true,rises,Z,P,3,2026-08-01,,30,30,140,140
          true,rises,Z,P,4,2026-08-02,,30,30,140,140
          true,waits,Z,P,1,2026-07-01,a_rule,0,60,100,100
          true,waits,Z,P,2,2026-07-02,,40,40,100,100
          true,waits,Z,P,3,2026-07-03,,0.01,0.01,100,100
    expect:
      format: csv
      rows: |
        provider,event_id,charge_held_by,charge_usd
        rises,1,,99.99
        rises,2,,0.01
        rises,3,,30
        rises,4,,10
        waits,1,a_rule,
        waits,2,,40
        waits,3,earlier_event_held,

  - name: the_greater_charge_is_that_of_an_unbroken_run
    model: int_deficiency_runs
    given:
      - {input: ref('int_provider_holds'), rows: []}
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
          Q,Z,summer_period,2026-07-01,estimated,1,100
          Q,Z,summer_period,2026-07-03,estimated,1,99
          Q,Z,summer_period,2026-07-05,estimated,1,1
      # Q's first run is cut to its limit and is not billed, which leaves the limit to its second.
      - input: ref('int_performance_sums')
        format: csv
        rows: |
          is_provisional,program,provider,zone,product,operating_date,doubt,least_usd,most_usd,least_limit_usd,most_limit_usd
          false,capacity,P,Z,summer_period,2026-07-02,,100,100,999,999
          false,capacity,P,Z,summer_period,2026-07-04,,50.01,50.01,999,999
          false,capacity,P,Z,summer_period,2026-07-06,a_rule,0,50,999,999
          false,capacity,P,Z,summer_period,2026-07-08,a_rule,0,50.01,999,999
          false,capacity,Q,Z,summer_period,2026-07-01,,500,500,100,100
          false,capacity,Q,Z,summer_period,2026-07-03,,500,500,100,100
          false,capacity,Q,Z,summer_period,2026-07-05,,500,500,100,100
    expect:
      format: csv
      rows: |
        is_provisional,provider,operating_date,greater,held_by
        false,P,2026-07-01,deficiency,
        false,P,2026-07-02,deficiency,
        false,P,2026-07-04,non_performance,
        false,P,2026-07-06,deficiency,
        false,P,2026-07-08,,a_rule
        false,Q,2026-07-01,deficiency,
        false,Q,2026-07-03,non_performance,
        false,Q,2026-07-05,deficiency,
        true,P,2026-07-01,deficiency,
        true,P,2026-07-02,deficiency,
        true,P,2026-07-04,deficiency,
        true,P,2026-07-06,deficiency,
        true,P,2026-07-08,deficiency,
        true,Q,2026-07-01,deficiency,
        true,Q,2026-07-03,deficiency,
        true,Q,2026-07-05,deficiency,

  - name: a_retest_is_limited_by_season_and_by_how_much_failed
    model: int_tests
    given:
      - {input: ref('capacity_limits'), format: sql, rows: select * from seeds.capacity_limits}
      - {input: ref('int_prd_registration_tests'), rows: []}
      - input: ref('int_capacity_tests')
        format: csv
        rows: |
          provider,delivery_year,registration_id,event_id,operating_date,is_elected,is_in_time,passing_kw,delivered_kw
          quarter,2026/2027,A,1,2026-07-01,false,true,75,75
          quarter,2026/2027,A,2,2026-08-03,false,true,75,0
          quarter,2026/2027,B,1,2026-07-01,false,true,25,24
          quarter,2026/2027,B,2,2026-08-03,false,true,25,24
          quarter,2026/2027,B,3,2026-10-30,false,true,25,25
          less,2026/2027,A,1,2026-07-01,false,true,76,76
          less,2026/2027,B,1,2026-07-01,false,true,24,0
          less,2026/2027,B,2,2026-08-03,false,true,24,0
          less,2026/2027,B,3,2026-10-30,false,true,24,0
          less,2026/2027,B,4,2026-11-02,false,true,24,0
          march,2026/2027,A,1,2027-03-31,false,true,1,0
          march,2026/2027,A,2,2027-05-03,false,true,1,0
          february,2026/2027,A,1,2027-02-26,false,true,1,0
          february,2026/2027,A,2,2027-05-03,false,true,1,0
          may,2026/2027,A,1,2027-05-03,false,true,1,0
    expect:
      format: csv
      rows: |
        provider,registration,test_id,is_valid,is_retest_allowed
        quarter,A,1,true,
        quarter,A,2,true,
        quarter,B,1,true,
        quarter,B,2,true,true
        quarter,B,3,true,false
        less,A,1,true,
        less,B,1,true,
        less,B,2,true,true
        less,B,3,true,true
        less,B,4,true,false
        march,A,1,true,
        march,A,2,true,true
        february,A,1,true,
        february,A,2,true,false
        may,A,1,false,

  - name: the_rate_and_the_stop_loss_change_their_basis_by_year
    model: stg_capacity_parameters
    given:
      - {input: ref('capacity_limits'), format: sql, rows: select * from seeds.capacity_limits}
      - {input: ref('zones'), rows: []}
      - {input: ref('zone_spellings'), rows: []}
      - {input: ref('stg_location_periods'), rows: []}
      - {input: "source('checks', 'raw_blocking')", rows: []}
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
