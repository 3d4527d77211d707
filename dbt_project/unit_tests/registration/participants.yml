unit_tests:
  - name: a_tenth_prompts_no_participant_review_and_more_does
    model: participant_reviews
    given:
      - {input: "source('run', 'as_of')", rows: [{as_of_date: 2025-08-01}]}
      - {input: ref('registration_limits'), rows: [{review_percent: 10}]}
      - input: ref('int_registration_spans')
        rows:
          - {registration_id: R1, provider: A, family: economic}
          - {registration_id: R2, provider: B, family: economic}
          - {registration_id: R3, provider: A, family: emergency}
      - input: ref('registration_reviews')
        rows:
          - {registration_id: R1, notified_on: 2025-05-01, status: accepted, response: accepted}
          - {registration_id: R1, notified_on: 2025-05-01, status: denied, response: denied}
          - {registration_id: R1, notified_on: 2025-05-20, status: accepted_by_default}
      - input: ref('stg_submissions')
        format: csv
        rows: |
          registration_id,status,submitted_on,disputed_on,decided_on
          R1,denied,2025-07-01,,
          R1,confirmed,2025-07-01,2025-07-03,
          R1,disputed,2025-07-01,,
          R1,denied,2025-07-01,2025-08-02,2025-08-09
          R1,confirmed,2025-07-01,,
          R1,confirmed,2025-07-01,,
          R1,confirmed,2025-07-01,,
          R1,confirmed,2025-07-01,,
          R1,pending,2025-07-01,,
          R1,withdrawn,2025-08-01,,
          R1,denied,2025-08-02,,
          R2,denied,2025-07-01,,
          R3,denied,2025-07-01,,
    expect:
      format: csv
      rows: |
        provider,reason,filed_count,adverse_count,is_flagged
        A,registrations_disputed,2,1,true
        A,settlements_disputed,10,2,true
        A,settlements_denied,10,1,false
        B,settlements_disputed,1,0,false
        B,settlements_denied,1,1,true
