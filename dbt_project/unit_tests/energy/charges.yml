unit_tests:
  - name: economic_cost_falls_on_exports_and_on_load_at_or_above_the_threshold
    model: economic_charge_hours
    given:
      - {input: ref('int_zone_price_doubts'), rows: []}
      - {input: ref('int_doubts'), rows: []}
      - input: ref('zones')
        rows: [{zone: AT, pnode_id: "1"}, {zone: UNDER, pnode_id: "2"}]
      - &calendar
        input: ref('int_calendar_hours')
        format: sql
        rows: select * from intermediate.int_calendar_hours
      - input: ref('lmp_hours')
        format: csv
        rows: |
          market,pnode_id,hour_start_utc,lmp_usd_per_mwh
          rt,1,2025-07-01 14:00:00,30
          rt,2,2025-07-01 14:00:00,29.99
          rt,2,2025-07-01 16:00:00,29.99
      - input: ref('economic_settlement_hours')
        format: csv
        rows: |
          resource_id,hour_start_utc,nbt_usd_per_mwh,da_credit_usd,balance_usd,rt_energy_usd
          paid,2025-07-01 14:00:00,30,0,0,100
          floored,2025-07-01 14:00:00,30,0,0,7
          floored,2025-07-01 15:00:00,30,0,0,-8
          paid,2025-07-01 15:00:00,30,1,-1.10,0
          paid,2025-07-01 16:00:00,30,5,0,0
          paid,2025-07-01 17:00:00,30,6,0,0
          held,2025-07-01 18:00:00,30,,,
          held,2025-07-01 19:00:00,30,,,
          paid,2025-07-01 19:00:00,30,4,0,0
      - input: ref('stg_market_load')
        format: csv
        rows: |
          participant,zone,hour_start_utc,rt_load_mwh,rt_export_mwh
          A,AT,2025-07-01 14:00:00,10,0
          B,AT,2025-07-01 14:00:00,4,6
          C,UNDER,2025-07-01 14:00:00,99,10
          D,UNDER,2025-07-01 14:00:00,99,0
          A,AT,2025-07-01 15:00:00,0,1
          B,AT,2025-07-01 15:00:00,0,2
          D,UNDER,2025-07-01 16:00:00,99,0
          A,AT,2025-07-01 17:00:00,10,0
          B,AT,2025-07-01 17:00:00,0,10
          B,AT,2025-07-01 19:00:00,0,10
    expect:
      format: csv
      rows: |
        participant,hour_ending,status,charge_usd
        A,11,allocated,33.34
        B,11,allocated,33.33
        C,11,allocated,33.33
        D,11,allocated,0
        A,12,allocated,-0.03
        B,12,allocated,-0.07
        D,13,nobody_to_charge,0
        unallocated,13,nobody_to_charge,5
        A,14,missing_zone_price,
        B,14,missing_zone_price,
        unallocated,14,missing_zone_price,6
        unallocated,15,credits_held,
        B,16,credits_held,
        unallocated,16,credits_held,4

  - name: emergency_cost_falls_on_the_rise_in_net_purchases
    model: emergency_charge_hours
    given:
      - *calendar
      - {input: ref('int_doubts'), rows: []}
      - input: ref('emergency_settlements')
        rows: [{event_id: E1, registration_id: R1, make_whole_usd: 20.01}]
      - input: ref('emergency_settlement_hours')
        format: csv
        rows: |
          event_id,registration_id,status,hour_start_utc,energy_credit_usd
          E1,R1,estimated,2025-07-01 14:00:00,89.99
          E1,R1,estimated,2025-07-01 15:00:00,50
      - input: ref('stg_market_load')
        format: csv
        rows: |
          participant,hour_start_utc,da_net_purchase_mwh,rt_net_purchase_mwh,dispatch_reduction_mwh
          A,2025-07-01 14:00:00,100,140,10
          B,2025-07-01 14:00:00,-50,-35,
          B,2025-07-01 14:00:00,20,15,
          C,2025-07-01 14:00:00,100,90,
          A,2025-07-01 15:00:00,,,
    expect:
      format: csv
      rows: |
        participant,hour_ending,status,charge_usd
        A,11,allocated,75
        B,11,allocated,25
        C,11,allocated,0
        A,12,missing_market_load,
        unallocated,12,missing_market_load,60
