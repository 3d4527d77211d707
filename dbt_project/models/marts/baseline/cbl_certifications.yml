models:
  - name: cbl_certifications
    description: >-
      One row for each registration, baseline method and date that `negawatt certify` tested.
    data_tests:
      - unique_key:
          name: cbl_certifications_key
          arguments: {columns: [registration_id, cbl_method, as_of_date]}
    columns:
      - {name: registration_id, data_type: string, description: "The registration."}
      - {name: cbl_method, data_type: string, description: "The baseline method."}
      - {name: as_of_date, data_type: date, description: "The date that the test was made as of."}
      - {name: status, data_type: string, description: "`passing`, `failing`, `needs_review` by PJM, or why the method could not be tested."}
      - {name: review_reason, data_type: string, description: "`gaps_in_data`, `too_few_days`, `data_too_old`, `gaps_in_weather`, `too_few_tested_days` or `doubtful_input`."}
      - {name: rrmse, data_type: double, description: "Root mean squared hourly error over mean load; 0.2 is 20%."}
      - {name: bias, data_type: double, description: "Mean of baseline less load, over mean load. Positive means a high baseline."}
      - {name: mean_load_kwh, data_type: double, description: "Mean load in the hours tested, in kWh."}
      - {name: first_date, data_type: date, description: "First day of the test period."}
      - {name: last_date, data_type: date, description: "Its last day."}
      - {name: data_day_count, data_type: int, description: "Its days with every reading, curtailment days included."}
      - {name: tested_day_count, data_type: int, description: "Test days that had a baseline."}
      - {name: left_out_day_count, data_type: int, description: "Test days that had none."}
      - {name: first_hour_ending, data_type: int, description: "First hour of each simulated event."}
      - {name: last_hour_ending, data_type: int, description: "Its last hour."}
      - {name: is_passing, data_type: boolean, description: "RRMSE is within the limit. Null if untested or left to PJM's review."}
      - {name: is_default, data_type: boolean, description: "This is the tariff's default method."}
      - {name: is_variable, data_type: boolean, description: "The default method fails, so the load is variable."}
      - {name: is_qualifying, data_type: boolean, description: "An alternative that passes and is more accurate than the default."}
      - {name: is_best, data_type: boolean, description: "The most accurate passing method. `hour_before` is for emergencies, and never is."}
