models:
  - name: int_prd_registration_spans
    description: One row for each run of days on which a PRD registration stands the same way.
  - name: int_prd_commitment_days
    description: One row for each provider, zone and day with a commitment or a transfer.
  - name: int_prd_amounts
    description: One row for each PRD credit or penalty that is owed an answer.
  - name: int_prd_deadlines
    description: One row for each clock of each PRD plan.
  - {name: int_prd_days, description: "One row for each PRD commitment and day, with its money, before doubts hold it."}
