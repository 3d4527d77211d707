unit_tests:
  # On 15 September 2025, 17 July is 60 days old and 2 July is 75. 1 September is a holiday.
  - name: a_settlement_lapses_after_day_60_unfiled_and_after_day_75_unconfirmed
    model: int_claim_reviews
    given:
      - input: ref('energy_terms')
      - {input: "source('run', 'as_of')", rows: [{as_of_date: 2025-09-15}]}
      - {input: "source('run', 'settings')", rows: [{official: true}]}
      - {input: ref('int_emergency_calls'), rows: []}
      - input: ref('int_calendar_days')
        format: sql
        rows: select * from intermediate.int_calendar_days
      - input: ref('int_dispatch_members')
        format: sql
        rows: |
          select
              name as resource_id, name as registration_id, name as subject_id, 'P' as provider,
              date '2025-09-15' - age as operating_date
          from (values
              ('day_60', 60), ('day_61', 61), ('filed_60', 76), ('filed_61', 76), ('pending_75', 75),
              ('pending_76', 76), ('denied_75', 75), ('denied_76', 76), ('withdrawn_76', 76),
              ('confirmed_76', 76), ('filed_later', 20), ('decided_later', 20), ('review_ends', 20),
              ('review_over', 20), ('disputed', 20), ('refiled', 20), ('accepted', 20)
          ) as claims (name, age)
      - input: ref('stg_submissions')
        format: csv
        rows: |
          registration_id,operating_date,status,submitted_on,disputed_on,resubmitted_on,decided_on
          filed_60,2025-07-01,confirmed,2025-08-30,,,2025-09-14
          filed_61,2025-07-01,confirmed,2025-08-31,,,
          pending_75,2025-07-02,pending,2025-07-10,,,
          pending_76,2025-07-01,pending,2025-07-10,,,
          denied_75,2025-07-02,denied,2025-07-10,,,
          denied_76,2025-07-01,denied,2025-07-10,,,
          withdrawn_76,2025-07-01,withdrawn,2025-07-10,,,
          confirmed_76,2025-07-01,confirmed,2025-07-10,,,2025-09-15
          filed_later,2025-08-26,confirmed,2025-09-16,,,
          decided_later,2025-08-26,denied,2025-09-15,,,2025-09-16
          review_ends,2025-08-26,pending,2025-08-29,,,
          review_over,2025-08-26,pending,2025-08-28,,,
          disputed,2025-08-26,pending,2025-08-28,2025-08-29,2025-09-16,
          refiled,2025-08-26,pending,2025-08-28,2025-09-04,2025-09-08,
          accepted,2025-08-26,pending,2025-08-28,2025-09-04,2025-09-05,
    expect:
      format: csv
      rows: |
        registration_id,review_status,lapse,refiling_due_date,second_review_due_date
        day_60,estimated,,,
        day_61,estimated,not_submitted,,
        filed_60,confirmed,,,
        filed_61,confirmed,submitted_late,,
        pending_75,submitted,,,
        pending_76,submitted,not_confirmed,,
        denied_75,denied,,,
        denied_76,denied,not_confirmed,,
        withdrawn_76,withdrawn,not_confirmed,,
        confirmed_76,confirmed,not_confirmed,,
        filed_later,estimated,,,
        decided_later,under_review,,,
        review_ends,under_review,,,
        review_over,submitted,,,
        disputed,disputed,,2025-09-03,
        refiled,under_review,,2025-09-08,2025-09-15
        accepted,confirmed,,2025-09-08,2025-09-12

  - name: a_group_becomes_final_in_four_ways
    model: int_claims
    given:
      - {input: "source('checks', 'raw_blocking')", rows: []}
      - input: source('raw', 'group_readiness')
        format: csv
        rows: |
          dispatch_group,operating_date,ready_on
          ready_59,2025-07-01,2025-08-29
          ready_60,2025-07-01,2025-08-30
      - input: ref('int_claim_reviews')
        format: sql
        rows: |
          select
              *, 'economic' as kind, date '2025-07-01' as operating_date,
              operating_date + age as as_of_date, operating_date + filed as submitted_on,
              operating_date + 60 as submission_due_date, operating_date + 75 as confirmation_due_date,
              null::date as resubmitted_on, null::text as refused_by, null as provider, null as disputed_on,
              null as decided_on, null as accepted_on, null as confirmed_on, null as review_due_date,
              null as refiling_due_date, null as second_review_due_date, null as file, null as line
          from (values
              ('confirmed', 'a', 5, 1, 'confirmed', null), ('confirmed', 'b', 5, 1, 'confirmed', null),
              ('ready_59', 'a', 60, 59, 'confirmed', null), ('ready_59', 'b', 60, 60, 'confirmed', null),
              ('ready_59', 'c', 60, null, 'estimated', null),
              ('ready_60', 'a', 60, null, 'estimated', null),
              ('day_60', 'a', 60, 1, 'confirmed', null), ('day_60', 'b', 60, 1, 'withdrawn', null),
              ('day_61', 'a', 61, 1, 'confirmed', null), ('day_61', 'b', 61, 1, 'withdrawn', null),
              ('day_61', 'c', 61, null, 'estimated', 'not_submitted'),
              ('day_74', 'a', 74, 1, 'confirmed', null), ('day_74', 'b', 74, 1, 'submitted', null),
              ('day_75', 'a', 75, 1, 'confirmed', null), ('day_75', 'b', 75, 1, 'submitted', null),
              ('estimate', 'a', 99, 1, 'confirmed', null), ('estimate', 'b', 99, null, 'estimated', null)
          ) as claims (resource_id, registration_id, age, filed, review_status, lapse)
    expect:
      format: csv
      rows: |
        resource_id,registration_id,final_reason,status,forfeit_reason,resource_status
        confirmed,a,all_confirmed,confirmed,,confirmed
        confirmed,b,all_confirmed,confirmed,,confirmed
        ready_59,a,marked_ready,confirmed,,confirmed
        ready_59,b,marked_ready,expired,group_marked_ready,confirmed
        ready_59,c,marked_ready,expired,group_marked_ready,confirmed
        ready_60,a,,estimated,,estimated
        day_60,a,,confirmed,,withdrawn
        day_60,b,,withdrawn,,withdrawn
        day_61,a,all_closed,confirmed,,confirmed
        day_61,b,all_closed,withdrawn,group_final,confirmed
        day_61,c,all_closed,expired,not_submitted,confirmed
        day_74,a,,confirmed,,submitted
        day_74,b,,submitted,,submitted
        day_75,a,last_day,confirmed,,confirmed
        day_75,b,last_day,expired,group_final,confirmed
        estimate,a,,confirmed,,estimated
        estimate,b,,estimated,,estimated
