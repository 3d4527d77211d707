unit_tests:
  - name: energy_is_paid_at_the_threshold_and_not_a_cent_under
    model: int_economic_credit_hours
    given:
      - input: ref('energy_terms')
      - input: ref('int_economic_hours')
        format: csv
        rows: |
          resource_id,is_worked_out,market,obligation_mw,delivered_mwh,da_lmp_usd_per_mwh,rt_lmp_usd_per_mwh,nbt_usd_per_mwh
          rt_at,true,rt,1,2,99,30,30
          rt_under,true,rt,1,2,99,29.99,30
          rt_negative,true,rt,1,-0.5,99,40,30
          rt_half_cent,true,rt,1,0.0335,99,30,30
          rt_negative_half_cent,true,rt,1,-0.0335,99,30,30
          rt_over_ten_billion,true,rt,1,500000000.0042,99,30,30
          da_at_with_excess,true,da,1,1.5,30,30,30
          da_excess_under,true,da,1,1.5,30,29.99,30
          da_shortfall,true,da,1,0.25,50,20,30
          da_negative_delivery,true,da,1,-0.5,50,20,30
          da_under_with_shortfall,true,da,1,0.25,29.99,80,30
          da_under_with_excess,true,da,1,1.25,29.99,80,30
          held,false,da,1,1,50,,30
    expect:
      format: csv
      rows: |
        resource_id,da_credit_usd,balance_usd,rt_energy_usd
        rt_at,0,0,60
        rt_under,0,0,0
        rt_negative,0,0,-20
        rt_half_cent,0,0,1.01
        rt_negative_half_cent,0,0,-1.01
        rt_over_ten_billion,0,0,15000000000.13
        da_at_with_excess,30,15,0
        da_excess_under,30,0,0
        da_shortfall,50,-15,0
        da_negative_delivery,50,-30,0
        da_under_with_shortfall,0,0,0
        da_under_with_excess,0,20,0
        held,,,

  - name: real_time_hours_net_to_no_less_than_zero_before_balances
    model: economic_settlement_days
    given:
      - {input: ref('int_energy_holds'), rows: []}
      - {input: ref('int_make_whole_segments'), rows: []}
      - {input: ref('stg_deviation_rates'), rows: []}
      - input: ref('int_economic_credit_hours')
        format: csv
        rows: |
          resource_id,is_settled,da_credit_usd,balance_usd,rt_energy_usd
          nets,true,0,0,50
          nets,true,0,0,-20
          floored,true,0,0,10
          floored,true,0,0,-25
          floored,true,40,-7,0
          held,false,5,0,8
    expect:
      format: csv
      rows: |
        resource_id,da_credit_usd,rt_credit_usd,provisional_rt_credit_usd
        nets,0,30,30
        floored,40,-7,-7
        held,,,8

  - name: exactly_twenty_percent_is_in_band_and_beyond_it_all_deviates
    model: int_economic_credit_hours
    given:
      - input: ref('energy_terms')
      - input: ref('int_economic_hours')
        format: csv
        rows: |
          resource_id,is_worked_out,obligation_mw,delivered_mwh
          low_edge,true,0.7,0.56
          high_edge,true,0.7,0.84
          under,true,1,0.796875
          over,true,1,1.203125
          negative,true,1,-0.5
          wholly_in_emergency,true,0,0
          held,false,1,1
    expect:
      format: csv
      rows: |
        resource_id,is_in_band,deviation_mwh
        low_edge,true,0
        high_edge,true,0
        under,false,0.203125
        over,false,0.203125
        negative,false,1.5
        wholly_in_emergency,true,0
        held,,

  - name: only_a_day_with_a_deviation_needs_a_rate
    model: economic_settlement_days
    given:
      - input: ref('int_energy_holds')
        rows:
          - {kind: economic, resource_id: refused, operating_date: 2025-07-02, part: deviation,
             priority: "5", rule: deviation_rate}
      - {input: ref('int_make_whole_segments'), rows: []}
      - input: ref('stg_deviation_rates')
        format: csv
        rows: |
          operating_date,rate_usd_per_mwh,refused_by
          2025-07-01,1.01,
          2025-07-02,,deviation_rate
      - input: ref('int_economic_credit_hours')
        format: csv
        rows: |
          resource_id,operating_date,status,is_settled,deviation_mwh
          rated,2025-07-01,estimated,true,0.25
          rated,2025-07-01,estimated,true,0.25
          refused,2025-07-02,estimated,true,0.5
          unrated,2025-07-03,estimated,true,0.5
          in_band,2025-07-03,estimated,true,0
          held,2025-07-01,missing_price,false,
    expect:
      format: csv
      rows: |
        resource_id,deviation_status,deviation_charge_usd
        rated,ok,0.51
        refused,deviation_rate,
        unrated,missing_deviation_rate,
        in_band,ok,0
        held,missing_price,
