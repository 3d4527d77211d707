unit_tests:
  - name: a_final_threshold_is_replaced_until_its_due_date_and_not_after
    model: int_nbt_new_versions
    given:
      - {input: "source('run', 'as_of')", rows: [{as_of_date: 2025-06-15}]}
      - {input: "source('run', 'task_nbt_signer')", rows: [{argument: A}]}
      - {input: "source('run', 'task_nbt_sign_off')", rows: [{argument: Checked.}]}
      - {input: "source('run', 'task_nbt_revision')", rows: []}
      - input: source('kept', 'nbt_versions')
        format: csv
        rows: |
          month,version,status,fingerprint,published_on,signed_by
          2025-02-01,1,final,same,2025-01-10,B
          2025-03-01,1,final,same,2025-02-10,
          2025-04-01,1,provisional,old,2025-03-10,
          2025-06-01,1,final,old,2025-05-10,
          2025-07-01,1,final,old,2025-06-10,
          2025-08-01,1,final,old,2025-07-16,
      - input: ref('int_nbt_results')
        format: csv
        rows: |
          month,is_requested,computed_usd_per_mwh,fingerprint
          2025-01-01,false,30,new
          2025-02-01,true,30,same
          2025-03-01,true,30,same
          2025-04-01,true,30,new
          2025-06-01,true,30,new
          2025-07-01,true,30,new
          2025-08-01,true,30,new
    expect:
      format: csv
      rows: |
        month,version,signed_by,note
        2025-01-01,1,,
        2025-03-01,2,A,Checked.
        2025-04-01,2,A,Checked.
        2025-07-01,2,A,Checked.

  - name: the_best_window_answers_every_month_and_its_errors_do_not_cancel
    model: nbt_backtest
    given:
      - input: source('computed', 'nbt_fits')
        format: csv
        rows: |
          month,window_low,window_high,is_chosen,threshold_usd_per_mwh
          2025-06-01,0,300,true,25
          2025-07-01,0,300,true,45
          2025-08-01,0,300,true,99
          2025-06-01,10,300,false,31.004
          2025-07-01,10,300,false,42
          2025-06-01,20,300,false,30
          2025-07-01,20,300,false,
      - input: ref('stg_nbt_prices')
        rows: [{month: 2025-06-01, posted_usd_per_mwh: 30}, {month: 2025-07-01, posted_usd_per_mwh: 40}]
      - input: ref('int_nbt_study_months')
        rows: [{month: 2025-06-01}, {month: 2025-07-01}, {month: 2025-08-01}]
    expect:
      format: csv
      rows: |
        month,window_low,error_usd_per_mwh,mean_absolute_error_usd_per_mwh,is_best
        2025-06-01,0,-5,5,false
        2025-07-01,0,5,5,false
        2025-06-01,10,1,1.5,true
        2025-07-01,10,2,1.5,true
        2025-06-01,20,0,0,false
        2025-07-01,20,,0,false
