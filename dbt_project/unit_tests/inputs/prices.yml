unit_tests:
  - name: the_current_price_counts_or_else_the_highest_version
    model: stg_lmp
    given:
      - input: source('raw', 'lmp')
        format: csv
        rows: |
          pnode_id,version_nbr,row_is_current,precedence,lmp_usd_per_mwh
          current,1,true,1,10
          current,2,false,1,20
          none_current,1,false,1,10
          none_current,2,false,1,20
          old_export_loaded_later,2,true,1,20
          old_export_loaded_later,1,true,2,10
          typed_in_later,2,true,1,20
          typed_in_later,,,2,30
          typed_in_earlier,,,1,30
          typed_in_earlier,1,true,2,10
      - {input: ref('stg_lmp_refusals'), rows: []}
    expect:
      format: csv
      rows: |
        pnode_id,lmp_usd_per_mwh,is_current
        current,10,true
        none_current,20,false
        old_export_loaded_later,20,true
        typed_in_later,30,true
        typed_in_earlier,10,true

  - name: in_one_run_the_settlement_price_stands_and_an_unknown_one_is_a_rival
    model: stg_lmp
    given:
      - input: source('raw', 'lmp')
        format: csv
        rows: |
          pnode_id,version_nbr,row_is_current,is_verified,batch_id,precedence,lmp_usd_per_mwh
          settled,,,true,1,1,10
          settled,1,true,,1,2,20
          revised_in_a_later_run,,,true,1,1,10
          revised_in_a_later_run,2,true,,3,3,30
          typed_in,1,true,,1,1,10
          typed_in,,,,1,2,20
      - {input: ref('stg_lmp_refusals'), rows: []}
    expect:
      format: csv
      rows: |
        pnode_id,lmp_usd_per_mwh,rival_usd_per_mwh
        settled,10,
        revised_in_a_later_run,30,
        typed_in,20,10

  - name: an_hour_needs_all_of_its_intervals_priced
    model: lmp_hours
    given:
      - input: ref('stg_lmp')
        format: csv
        rows: |
          pnode_id,interval_start_utc,interval_minutes,lmp_usd_per_mwh
          whole,2025-07-01 18:00:00,30,10
          whole,2025-07-01 18:30:00,30,21
          part,2025-07-01 18:00:00,30,10
          both,2025-07-01 18:00:00,30,10
          both,2025-07-01 18:30:00,30,21
          both,2025-07-01 18:00:00,60,0
      - input: ref('int_calendar_hours')
        rows: [{hour_start_utc: "2025-07-01 18:00:00"}]
    expect:
      rows: [{pnode_id: whole, lmp_usd_per_mwh: 15.5}, {pnode_id: both, lmp_usd_per_mwh: 0}]
