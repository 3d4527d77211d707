unit_tests:
  - name: charges_follow_the_rate_and_stop_at_the_years_limit
    model: int_load_management_charges
    given:
      - {input: ref('capacity_limits'), format: sql, rows: select * from seeds.capacity_limits}
      - input: ref('int_capacity_commitments')
        format: csv
        rows: |
          provider,zone,product,delivery_year,first_date,last_date,committed_ucap_mw,ucap_factor,weighted_usd_per_mw_day
          three,Z,limited,Y,2025-06-01,2026-05-31,10,1.25,120
          leap,Z,annual,Y,2027-06-01,2028-05-31,10,1,104
          capped,Z,annual,Y,2025-06-01,2026-05-31,1,1,104
          dear,Z,annual,Y,2025-06-01,2026-05-31,1,1,101
          cheap,Z,annual,Y,2025-06-01,2026-05-31,1,1,99
          no_factor,Z,annual,Y,2025-06-01,2026-05-31,1,,99
      - input: ref('int_capacity_shortfalls')
        format: csv
        rows: |
          provider,zone,product,delivery_year,event_id,is_test,is_on_peak,shortfall_mw,least_shortfall_mw,most_shortfall_mw,is_call_doubted
          three,Z,limited,Y,1,false,true,2,2,2,false
          three,Z,limited,Y,2,false,true,0,0,0,false
          three,Z,limited,Y,3,false,true,0,0,0,false
          leap,Z,annual,Y,1,false,false,1,1,1,false
          leap,Z,annual,Y,2,false,true,1,1,1,false
          capped,Z,annual,Y,1,false,false,1,1,1,false
          capped,Z,annual,Y,2,false,true,5,5,5,false
          capped,Z,annual,Y,3,false,true,1,1,1,false
          dear,Z,annual,Y,1,true,true,1,1,1,false
          cheap,Z,annual,Y,1,true,true,1,1,1,false
          no_factor,Z,annual,Y,1,false,true,1,1,1,false
          uncommitted,Z,annual,Y,1,false,true,1,1,1,false
    expect:
      format: csv
      rows: |
        provider,event_id,status,charge_usd
        three,1,estimated,36500
        three,2,estimated,0
        three,3,estimated,0
        leap,1,estimated,732
        leap,2,estimated,19032
        capped,1,estimated,730
        capped,2,estimated,18980
        capped,3,estimated,18250
        dear,1,estimated,44238
        cheap,1,estimated,43435
        no_factor,1,missing_parameters,
        uncommitted,1,no_commitment,

  - name: a_net_shortfall_is_shared_by_the_products_that_fell_short
    model: int_capacity_shortfalls
    given:
      - {input: "source('run', 'as_of')", rows: [{as_of_date: 2025-07-16}]}
      - {input: ref('int_capacity_event_hours'), rows: []}
      - {input: ref('int_capacity_evidence'), rows: []}
      - {input: ref('int_doubtful_calls'), rows: []}
      - {input: ref('int_resource_holds'), rows: []}
      - input: ref('compliance_locations')
        format: csv
        rows: |
          rule_set,provider,zone,event_id,kind,product,operating_date,status,hour_count,under_delivery_kw
          load_management,P,Z,E,emergency,limited,2025-07-16,ok,2,3000
          load_management,P,Z,E,emergency,annual,2025-07-16,ok,4,1000
          load_management,P,Z,E,emergency,extended_summer,2025-07-16,ok,4,-2000
          load_management,P,Y,E,emergency,annual,2025-07-16,ok,4,-9000
          load_management,P,Z,tomorrow,emergency,annual,2025-07-17,ok,4,1000
    expect:
      format: csv
      rows: |
        zone,product,shortfall_mw,most_shortfall_mwh
        Z,limited,1.5,3
        Z,annual,0.5,2
        Z,extended_summer,0,0
        Y,annual,0,0
