unit_tests:
  - name: energy_is_paid_at_the_threshold_and_not_a_cent_under
    model: int_economic_credit_hours
    given:
      - input: ref('int_economic_hours')
        format: csv
        rows: |
          resource_id,status,market,dispatched_mw,delivered_mwh,da_lmp_usd_per_mwh,rt_lmp_usd_per_mwh,nbt_usd_per_mwh
          rt_at,estimated,rt,1,2,99,30,30
          rt_under,estimated,rt,1,2,99,29.99,30
          rt_negative,estimated,rt,1,-0.5,99,40,30
          rt_half_cent,estimated,rt,1,0.0335,99,30,30
          rt_negative_half_cent,estimated,rt,1,-0.0335,99,30,30
          da_at_with_excess,estimated,da,1,1.5,30,30,30
          da_excess_under,estimated,da,1,1.5,30,29.99,30
          da_shortfall,estimated,da,1,0.25,50,20,30
          da_negative_delivery,estimated,da,1,-0.5,50,20,30
          da_under_with_shortfall,estimated,da,1,0.25,29.99,80,30
          da_under_with_excess,estimated,da,1,1.25,29.99,80,30
          held,missing_price,da,1,1,50,,30
    expect:
      format: csv
      rows: |
        resource_id,da_credit_usd,balance_usd,rt_energy_usd
        rt_at,0,0,60
        rt_under,0,0,0
        rt_negative,0,0,-20
        rt_half_cent,0,0,1.01
        rt_negative_half_cent,0,0,-1.01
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
      - input: ref('economic_settlement_hours')
        format: csv
        rows: |
          resource_id,da_credit_usd,balance_usd,rt_energy_usd
          nets,0,0,50
          nets,0,0,-20
          floored,0,0,10
          floored,0,0,-25
          floored,40,-7,0
          held,,,
    expect:
      format: csv
      rows: |
        resource_id,da_credit_usd,rt_credit_usd
        nets,0,30
        floored,40,-7
        held,,
