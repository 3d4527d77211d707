acceptance_incomplete:
  given:
    raw.acceptances: [{finding_id: f1}, {rule: spike, subject: L1}]
  breaks:
    raw.acceptances: {subject: null}
acceptance_unexplained:
  given:
    raw.acceptances: [{finding_id: f1, accepted_on: 2025-08-01, note: Confirmed}]
  breaks:
    raw.acceptances: {note: null}
