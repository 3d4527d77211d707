files_disagree:
  given:
    run.loads: [{load_id: 1, file: a.csv, state: current}]
    run.contested_rows: [{reason: left_behind, feed: dispatch, file: b.csv, held_kind: resource, held_id: R1}]
  breaks: {run.contested_rows: {reason: disagree}}
rows_left_behind:
  given:
    run.loads: [{load_id: 1, file: a.csv, state: current}]
    run.contested_rows: [{reason: disagree, feed: dispatch, file: b.csv, held_kind: resource, held_id: R1}]
  breaks: {run.contested_rows: {reason: left_behind}}
id_nearly_matches:
  given:
    staging.stg_registrations: [{registration_id: DUM_10}]
    raw.submissions: [{registration_id: DUM_10}, {registration_id: DUM_1}]
  breaks: {raw.submissions: {registration_id: dum-010}}
