unit_tests:
  - name: a_reduction_is_below_the_plc_and_never_negative
    model: int_capacity_reductions
    given:
      - {input: ref('capacity_limits'), format: sql, rows: select * from seeds.capacity_limits}
      - {input: ref('int_registration_holds'), rows: []}
      - input: ref('int_capacity_loads')
        format: csv
        rows: |
          registration_id,location_id,delivery_year,operating_date,hour_start_utc,dispatched_minutes,uses_minutes,load_kw,signal_minutes
          fsl,L,Y,2025-07-16,2025-07-16 10:00:00,60,false,400,
          fsl,L,Y,2025-07-16,2025-07-16 11:00:00,60,false,800,
          fsl,L,Y,2025-07-16,2025-07-16 12:00:00,60,false,801,
          fsl,L,Y,2025-07-16,2025-07-16 13:00:00,30,false,600,
          fsl,L,Y,2025-07-16,2025-07-16 14:00:00,45,true,400,
          fsl,L,Y,2025-07-16,2025-07-16 15:00:00,60,false,,
          gld,L,Y,2025-07-16,2025-07-16 16:00:00,60,false,400,
          gld,L,Y,2025-07-16,2025-07-16 17:00:00,60,false,400,
          gld,L,Y,2025-07-16,2025-07-16 18:00:00,60,false,400,
          gld,L,Y,2025-07-16,2025-07-16 19:00:00,60,false,900,
          dlc,L,Y,2025-07-16,2025-07-16 20:00:00,60,false,,15
      - input: ref('capacity_nominations')
        format: csv
        rows: |
          registration_id,location_id,delivery_year,measurement,status,plc_kw,loss_factor,sample_weight,nominated_kw,committed_kw,product
          fsl,L,Y,fsl,ok,1000,1.25,1,500,500,annual
          gld,L,Y,gld,ok,1000,1.25,1,500,500,annual
          dlc,L,Y,dlc,ok,1000,1.25,1,500,500,annual
      - input: ref('int_comparison_hours')
        format: csv
        rows: |
          registration_id,location_id,hour_start_utc,status,comparison_kw
          gld,L,2025-07-16 16:00:00,ok,600
          gld,L,2025-07-16 17:00:00,ok,900
          gld,L,2025-07-16 18:00:00,ok,399
          gld,L,2025-07-16 19:00:00,ok,2000
    expect:
      format: csv
      rows: |
        registration_id,load_kw,comparison_kw,committed_kw,reduction_kw
        fsl,400,,500,500
        fsl,800,,500,0
        fsl,801,,500,0
        fsl,600,,250,250
        fsl,400,,375,375
        fsl,,,500,
        gld,400,600,500,250
        gld,400,900,500,500
        gld,400,399,500,0
        gld,900,2000,500,0
        dlc,,,500,125

  - name: an_hour_is_assessed_within_its_products_availability
    model: int_capacity_event_hours
    given:
      - {input: ref('capacity_limits'), format: sql, rows: select * from seeds.capacity_limits}
      - {input: ref('capacity_products'), format: sql, rows: select * from seeds.capacity_products}
      - {input: ref('int_calendar_days'), format: sql, rows: select * from intermediate.int_calendar_days}
      - input: ref('int_registration_spans')
        format: csv
        rows: |
          subject_id,status,has_capacity
          S,confirmed,true
      - input: ref('stg_nominations')
        format: csv
        rows: |
          nomination,registration_id,location_id,delivery_year,product,outage_start_date,outage_end_date
          1,limited,L,2025/2026,limited,,
          2,extended,L,2025/2026,extended_summer,,
          3,annual,L,2025/2026,annual,2026-02-02,2026-02-03
      - input: ref('int_event_location_hours')
        format: csv
        rows: |
          event_id,kind,subject_id,registration_id,location_id,operating_date,hour_ending,dispatched_minutes
          1,emergency,S,limited,L,2025-06-02,13,30
          2,emergency,S,limited,L,2025-06-03,13,29
          3,emergency,S,limited,L,2025-06-04,12,60
          4,emergency,S,limited,L,2025-09-30,20,60
          5,emergency,S,limited,L,2025-09-29,21,60
          6,emergency,S,limited,L,2025-07-04,15,60
          7,emergency,S,limited,L,2025-10-01,15,60
          8,emergency,S,extended,L,2025-10-31,22,60
          9,emergency,S,extended,L,2026-05-02,11,60
          10,emergency,S,extended,L,2025-07-01,10,60
          11,emergency,S,extended,L,2025-11-03,15,60
          12,emergency,S,extended,L,2026-04-30,15,60
          13,emergency,S,annual,L,2025-11-01,7,60
          14,emergency,S,annual,L,2026-04-30,21,60
          15,emergency,S,annual,L,2026-04-29,22,60
          16,emergency,S,annual,L,2026-01-05,6,60
          17,emergency,S,annual,L,2025-10-31,7,60
          18,emergency,S,annual,L,2026-02-03,9,60
          19,emergency,S,annual,L,2026-02-04,9,60
    expect:
      format: csv
      rows: |
        registration_id,operating_date,hour_ending,assessment
        limited,2025-06-02,13,assessed
        limited,2025-06-03,13,too_few_minutes
        limited,2025-06-04,12,outside_availability
        limited,2025-09-30,20,assessed
        limited,2025-09-29,21,outside_availability
        limited,2025-07-04,15,outside_availability
        limited,2025-10-01,15,outside_availability
        extended,2025-10-31,22,assessed
        extended,2026-05-02,11,assessed
        extended,2025-07-01,10,outside_availability
        extended,2025-11-03,15,outside_availability
        extended,2026-04-30,15,outside_availability
        annual,2025-11-01,7,assessed
        annual,2026-04-30,21,assessed
        annual,2026-04-29,22,outside_availability
        annual,2026-01-05,6,outside_availability
        annual,2025-10-31,7,outside_availability
        annual,2026-02-03,9,maintenance_outage
        annual,2026-02-04,9,assessed

  - name: limited_answers_for_ten_calls_of_six_hours
    model: int_capacity_event_hours
    given:
      - {input: ref('capacity_limits'), format: sql, rows: select * from seeds.capacity_limits}
      - {input: ref('capacity_products'), format: sql, rows: select * from seeds.capacity_products}
      - {input: ref('int_calendar_days'), format: sql, rows: select * from intermediate.int_calendar_days}
      - {input: ref('int_registration_spans'), rows: [{subject_id: S, status: confirmed, has_capacity: true}]}
      - input: ref('stg_nominations')
        rows: [{nomination: N, registration_id: R, location_id: L, delivery_year: 2025/2026, product: limited}]
      # A test and then a call each Monday. The first call lasts seven hours.
      - input: ref('int_event_location_hours')
        format: sql
        rows: |
          select
              week as event_id, if(week = 0, 'test', 'emergency') as kind, 'DOM' as event_zone,
              'S' as subject_id, 'R' as registration_id, 'L' as location_id,
              date '2025-06-02' + 7 * week::int as operating_date, hour_ending,
              operating_date + to_hours(hour_ending + 3) as hour_start_utc,
              hour_start_utc as called_from_utc, hour_start_utc + interval 1 hour as called_until_utc,
              60 as dispatched_minutes, null::boolean as is_assessed, null::boolean as is_elected_test,
              4095 as interval_bits, 4095 as sure_bits, 0 as unassessed_bits
          from range(12) as weeks (week), range(13, 20) as hours (hour_ending)
          where week = 1 or hour_ending = 13
    expect:
      format: csv
      rows: |
        event_id,hour_ending,assessment
        0,13,assessed
        1,13,assessed
        1,14,assessed
        1,15,assessed
        1,16,assessed
        1,17,assessed
        1,18,assessed
        1,19,beyond_duration
        2,13,assessed
        3,13,assessed
        4,13,assessed
        5,13,assessed
        6,13,assessed
        7,13,assessed
        8,13,assessed
        9,13,assessed
        10,13,assessed
        11,13,beyond_call_limit
