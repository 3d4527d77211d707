unit_tests:
  - name: an_emergency_takes_the_economic_cbl_of_the_same_sites_or_of_overlapping_hours
    model: int_emergency_baselines
    given:
      - input: ref('int_emergency_calls')
        format: sql
        rows: |
          select
              'E1' as event_id, name as registration_id, name as subject_id, name as location_id,
              date '2025-07-01' as operating_date, operating_date as event_date, 1 as location_count,
              timestamp '2025-07-01 18:00' as hour_start_utc, hour_start_utc as reduction_start_utc,
              null::text as unpaid_because, false as is_sample
          from unnest(['same', 'before_filing', 'on_filing', 'pending', 'other', 'overlap']) as t (name)
      - input: ref('int_claims')
        format: sql
        rows: |
          select
              'emergency' as kind, name as registration_id, date '2025-07-01' as operating_date,
              date '2025-07-10' as submitted_on
          from unnest(['same', 'before_filing', 'on_filing', 'pending', 'other', 'overlap']) as t (name)
      - input: ref('int_registration_spans')
        format: csv
        rows: |
          subject_id,registration_id,start_date,end_date,status,sells_economic_energy,location_count,cbl_method
          s1,R1,2025-01-01,2025-07-01,confirmed,true,1,mbl
          s2,R2,2025-07-09,2025-12-31,confirmed,true,1,mbl
          s3,R3,2025-07-10,2025-12-31,confirmed,true,1,mbl
          s4,R4,2025-01-01,2025-12-31,pending,true,1,mbl
          s5,R5,2025-01-01,2025-12-31,confirmed,true,2,mbl
      - input: ref('int_registration_locations')
        format: csv
        rows: |
          subject_id,location_id,capability_kw
          same,same,
          before_filing,before_filing,
          on_filing,on_filing,
          pending,pending,
          other,other,
          overlap,overlap,
          s1,same,0
          s2,before_filing,100
          s3,on_filing,100
          s4,pending,100
          s5,other,300
          s5,overlap,100
      - {input: ref('int_cbl_methods'), rows: []}
      - {input: ref('int_overnight_reductions'), rows: []}
      - input: ref('int_overlap_hours')
        rows:
          - {event_id: E1, emergency_registration_id: overlap, registration_id: R5, location_id: overlap,
             hour_start_utc: "2025-07-01 18:00:00"}
    expect:
      format: csv
      rows: |
        registration_id,subject_id,cbl_method,capability_share
        same,s1,mbl,1
        before_filing,s2,mbl,1
        on_filing,location on_filing,hour_before,1
        pending,location pending,hour_before,1
        other,location other,hour_before,1
        overlap,s5,mbl,0.25

  - name: an_emergency_s_cbl_is_asked_for_with_the_day_s_economic_hours
    model: int_emergency_baseline_requests
    given:
      - input: ref('int_emergency_baselines')
        format: csv
        rows: |
          reference,subject_id,operating_date,hour_start_utc,reduction_start_utc
          R1,s1,2025-07-01,2025-07-01 20:00:00,2025-07-01 20:00:00
      - input: ref('int_economic_baseline_requests')
        format: csv
        rows: |
          reference,subject_id,operating_date,hour_start_utc
          R1,s1,2025-07-01,2025-07-01 19:00:00
          R1,s1,2025-07-01,2025-07-01 20:00:00
          R1,s1,2025-07-02,2025-07-02 19:00:00
    expect:
      format: csv
      rows: |
        hour_start_utc,adjust_before_utc
        2025-07-01 19:00:00,2025-07-01 19:00:00
        2025-07-01 20:00:00,2025-07-01 20:00:00

  - name: an_estimated_reading_of_the_event_or_the_hour_before_holds_it
    model: int_emergency_location_hours
    given:
      - {input: ref('int_energy_holds'), rows: []}
      - {input: ref('int_emergency_baselines'), rows: []}
      - {input: ref('int_baseline_hours'), rows: []}
      - input: ref('int_emergency_calls')
        format: csv
        rows: |
          location_id,hour_start_utc,reduction_start_utc
          during,2025-07-01 18:00:00,2025-07-01 18:00:00
          before,2025-07-01 18:00:00,2025-07-01 18:00:00
          earlier,2025-07-01 18:00:00,2025-07-01 18:00:00
      - input: ref('meter_hours')
        format: csv
        rows: |
          location_id,hour_start_utc,is_estimated
          during,2025-07-01 18:00:00,true
          before,2025-07-01 17:00:00,true
          earlier,2025-07-01 16:00:00,true
    expect:
      format: csv
      rows: |
        location_id,status
        during,estimated_meter_data
        before,estimated_meter_data
        earlier,

  - name: an_overlapping_hour_owes_only_the_capability_that_the_emergency_left
    model: int_economic_hours
    given:
      - {input: ref('lmp_hours'), rows: []}
      - {input: ref('int_nbt_thresholds'), rows: []}
      - input: ref('int_dispatch_hours')
        format: csv
        rows: |
          resource_id,hour_start_utc,hour_ending,dispatched_mw
          G,2025-07-01 17:00:00,14,2
          G,2025-07-01 18:00:00,15,2
          G,2025-07-01 19:00:00,16,2
      - input: ref('int_member_hours')
        format: csv
        rows: |
          resource_id,hour_start_utc,emergency_share,provisional_mwh
          G,2025-07-01 17:00:00,0,2
          G,2025-07-01 18:00:00,0.25,0
          G,2025-07-01 18:00:00,0,1.5
          G,2025-07-01 19:00:00,0.333333333333333,0
          G,2025-07-01 19:00:00,0.333333333333333,0
          G,2025-07-01 19:00:00,0.333333333333333,0
    expect:
      format: csv
      rows: |
        hour_ending,obligation_mw,delivered_mwh
        14,2,2
        15,1.5,1.5
        16,0,0
