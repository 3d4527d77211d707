unit_tests:
  - name: prd_daily_credit_and_penalty_on_both_sides_of_the_adder
    model: int_prd_days
    given:
      - input: source('run', 'settings')
        rows: [&adder {prd_adder_share: 0.2, prd_adder_floor: 20, prd_event_penalty_days: 365}]
      - input: ref('int_prd_commitment_days')
        format: csv
        rows: |
          has_peak_ratio,provider,bra_mw,third_ia_mw,frr_mw,registered_mw,final_zonal_capacity_price,third_ia_share,forecast_pool_requirement,final_zonal_scaling_factor,peak_forecast_mw,weather_normalized_peak_mw,held_by,registration_blocked_by
          true,floor,10,0,0,8,99,,1.1,1,100,100,,
          true,both,10,0,0,8,100,,1.1,1,100,100,,
          true,share,10,0,0,8,101,,1.1,1,100,100,,
          true,weighted,6,4,0,9,120,0.25,1.1,1.05,1000,960,,
          true,frr,0,0,10,9,120,0.25,1.1,1,100,100,,
          true,covered,10,0,0,11,,,1.1,1,100,100,,a_rule
          true,no_share,6,4,0,9,120,,1.1,1,100,100,,
          true,unsure,10,0,0,8,100,,1.1,1,100,100,,a_rule
          true,held,10,0,0,8,100,,1.1,1,100,100,a_rule,
    # weighted: 7 MW are paid, 7 x 0.96 x 1.05 x 1.1 x 120; its price is 84, and 1.1 x (84 + 20).
    expect:
      format: csv
      rows: |
        provider,status,credit_usd,shortfall_mw,commitment_penalty_usd,obligation_reduction_mw
        floor,settled,1089,2,261.80,0
        both,settled,1100,2,264,0
        share,settled,1111,2,266.64,0
        weighted,settled,931.39,1,114.40,0
        frr,settled,0,1,158.40,11
        covered,missing_parameters,,0,0,0
        no_share,missing_parameters,,1,,0
        unsure,a_rule,1100,,,0
        held,a_rule,,,,

  - name: prd_later_events_pay_only_on_a_new_high
    model: int_prd_event_penalties
    given:
      - {input: "source('run', 'settings')", rows: [*adder]}
      - input: ref('int_prd_days')
        format: csv
        rows: |
          provider,zone,operating_date,forecast_pool_requirement,weighted_usd_per_mw_day,zonal_usd_per_mw_day
          P,Z,2024-02-29,1.1,84,120
          P,Z,2024-06-01,1.1,84,99
          Q,Z,2024-02-29,1.1,84,120
      - input: ref('int_prd_shortfalls')
        format: csv
        rows: |
          kind,call_id,provider,zone,delivery_year,operating_date,start_utc,status,shortfall_mw
          event,up,P,Z,2023/2024,2024-02-29,2024-02-29 10:00:00,settled,2
          event,down,P,Z,2023/2024,2024-02-29,2024-02-29 12:00:00,settled,1
          test,ignored,P,Z,2023/2024,2024-02-29,2024-02-29 13:00:00,settled,9
          event,again,P,Z,2023/2024,2024-02-29,2024-02-29 14:00:00,settled,2.5
          event,new_year,P,Z,2024/2025,2024-06-01,2024-06-01 14:00:00,settled,1
          event,gap,Q,Z,2023/2024,2024-02-29,2024-02-29 10:00:00,missing_meter_data,
          event,after_gap,Q,Z,2023/2024,2024-02-29,2024-02-29 12:00:00,settled,1
          event,met,Q,Z,2023/2024,2024-02-29,2024-02-29 14:00:00,settled,0
    # A MW costs 1.1 x (84 + 24) x 365 = 43,362, and in the new year 1.1 x (84 + 20) x 365.
    expect:
      format: csv
      rows: |
        event_id,status,penalty_usd
        up,settled,86724
        down,settled,0
        again,settled,21681
        new_year,settled,41756
        gap,missing_meter_data,
        after_gap,earlier_event_held,
        met,settled,0

  - name: prd_shortfall_ratio_and_the_gaps_that_matter
    model: int_prd_shortfalls
    given:
      - input: ref('stg_capacity_parameters')
        rows: [{delivery_year: Y, zone: Z, peak_forecast_mw: 1020}]
      - input: ref('int_prd_days')
        rows:
          - {provider: P, zone: Z, whole_zone: Z, delivery_year: Y, operating_date: 2025-07-01,
             committed_mw: 6, shortfall_mw: 1}
      - input: ref('int_prd_call_hours')
        format: csv
        rows: |
          kind,call_id,provider,zone,operating_date,hour_start_utc,load_mw,mesl_mw,zone_load_mw,zone_prd_load_mw,zone_prd_peak_mw,has_zone_prd_load
          event,raised,P,Z,2025-07-01,2025-07-01 18:00:00,14,10,1215,15,20,true
          event,never_lowered,P,Z,2025-07-01,2025-07-01 18:00:00,14,10,515,15,20,true
          event,not_negative,P,Z,2025-07-01,2025-07-01 18:00:00,12,10,1215,15,20,true
          event,others_gap,P,Z,2025-07-01,2025-07-01 18:00:00,14,10,1215,15,20,false
          event,harmless_gap,P,Z,2025-07-01,2025-07-01 18:00:00,14,10,1015,15,20,false
          event,zone_gap,P,Z,2025-07-01,2025-07-01 18:00:00,14,10,1215,15,20,true
          event,zone_gap,P,Z,2025-07-01,2025-07-01 19:00:00,9,10,,15,20,true
          event,met_anyway,P,Z,2025-07-01,2025-07-01 18:00:00,10,10,,15,20,true
          test,no_ratio,P,Z,2025-07-01,2025-07-01 18:00:00,14,10,1215,15,20,true
    expect:
      format: csv
      rows: |
        call_id,status,shortfall_mw
        raised,settled,2
        never_lowered,settled,4
        not_negative,settled,0
        others_gap,missing_meter_data,
        harmless_gap,settled,4
        zone_gap,missing_zone_load,
        met_anyway,settled,0
        no_ratio,settled,4
