unit_tests:
  - name: make_whole_follows_the_offer_to_the_lesser_of_dispatch_and_delivery
    model: int_make_whole_hours
    given:
      - {input: ref('int_energy_holds'), rows: []}
      - input: ref('stg_dr_offers')
        format: csv
        rows: |
          resource_id,operating_date,lower_mw,upper_mw,price_usd_per_mwh
          R,2025-07-01,0,1,20
          R,2025-07-01,1,2,30
          R,2025-07-01,2,3,100
      - input: ref('int_economic_credit_hours')
        format: csv
        rows: |
          resource_id,operating_date,hour_start_utc,dispatched_mw,obligation_mw,delivered_mwh,is_worked_out,is_in_band,nbt_usd_per_mwh,da_credit_usd,balance_usd,rt_energy_usd
          R,2025-07-01,2025-07-01 14:00:00,2,2,2.4,true,true,30,0,0,0
          R,2025-07-01,2025-07-01 15:00:00,2,2,1.6,true,true,30,0,0,10
          R,2025-07-01,2025-07-01 16:00:00,2,2,2,true,true,30.01,0,0,0
          R,2025-07-01,2025-07-01 18:00:00,1,1,1.2,true,true,30,0,0,0
          R,2025-07-01,2025-07-01 19:00:00,2.5,2.5,2.5,true,true,30,150,-5,0
          R,2025-07-01,2025-07-01 20:00:00,2.5,2.5,1,true,false,30,0,0,0
          R,2025-07-01,2025-07-01 21:00:00,4,4,4,true,true,30,0,0,0
    expect:
      format: csv
      rows: |
        hour_start_utc,segment_start_utc,offer_usd_per_mwh,hour_make_whole_usd
        2025-07-01 14:00:00,2025-07-01 14:00:00,30,50
        2025-07-01 15:00:00,2025-07-01 14:00:00,30,28
        2025-07-01 16:00:00,2025-07-01 14:00:00,30,
        2025-07-01 18:00:00,2025-07-01 18:00:00,20,
        2025-07-01 19:00:00,2025-07-01 18:00:00,100,-45
        2025-07-01 20:00:00,2025-07-01 18:00:00,100,
        2025-07-01 21:00:00,2025-07-01 18:00:00,100,150

  - name: a_segment_nets_its_hours_and_has_one_shutdown_cost_if_all_are_in_band
    model: int_make_whole_segments
    given:
      - input: ref('int_make_whole_hours')
        format: csv
        rows: |
          resource_id,is_worked_out,is_in_band,needs_offer,has_offer,offer_blocked_by,is_qualified,offered_shutdown_cost_usd,hour_make_whole_usd
          nets,true,true,true,true,,true,100,30
          nets,true,true,true,true,,true,100,-50
          floored,true,true,true,true,,true,100,-100.01
          one_out_of_band,true,true,true,true,,true,100,30
          one_out_of_band,true,false,false,true,,false,100,
          one_under_threshold,true,true,true,true,,true,100,30
          one_under_threshold,true,true,true,true,,false,100,
          all_under_threshold,true,true,true,true,,false,100,
          no_offer,true,true,true,false,missing_offer,,,
          no_offer_needed,true,false,false,false,missing_offer,false,,
    expect:
      format: csv
      rows: |
        resource_id,status,make_whole_usd
        nets,ok,80
        floored,ok,0
        one_out_of_band,ok,30
        one_under_threshold,ok,130
        all_under_threshold,ok,0
        no_offer,missing_offer,
        no_offer_needed,ok,0

  - name: a_special_member_s_share_stops_at_the_cap_until_the_new_year
    model: int_special_member_fees
    given:
      - {input: ref('int_doubts'), rows: []}
      - input: ref('energy_terms')
      - {input: "source('run', 'as_of')", rows: [{as_of_date: 2026-02-01}]}
      - {input: ref('int_registration_spans'), rows: []}
      - input: ref('stg_providers')
        format: csv
        rows: |
          provider,membership,start_date,end_date
          S,special,2025-01-01,2026-01-01
          S,full,2026-01-02,2026-12-31
          F,full,2025-01-01,2026-12-31
      - input: ref('economic_settlement_days')
        format: csv
        rows: |
          provider,operating_date,rt_credit_usd,provisional_da_credit_usd,provisional_rt_credit_usd,provisional_make_whole_usd
          F,2025-07-01,100,0,100,0
          S,2025-07-01,40000,0,40000,9000
          S,2025-07-02,,0,300,
          S,2025-07-03,1000.10,0,1000.10,
          S,2025-12-31,50,0,50,0
          S,2026-01-01,50,0,50,0
    expect:
      format: csv
      rows: |
        operating_date,fee_usd,provisional_fee_usd
        2025-07-01,4900,4900
        2025-07-02,,30
        2025-07-03,100,100
        2025-12-31,0,0
        2026-01-01,5,5
