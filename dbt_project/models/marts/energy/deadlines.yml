models:
  - name: deadlines
    description: >-
      One row for each thing that is or was due, from whom and by when.
    data_tests:
      - unique_key:
          name: deadlines_key
          arguments: {columns: [item, subject, due_date]}
    columns:
      - {name: item, data_type: string, description: What is due.}
      - {name: subject, data_type: string, description: What it concerns.}
      - {name: due_date, data_type: date, description: The last day on which it is in time.}
      - {name: provider, data_type: string, description: The curtailment service provider.}
      - {name: owed_by, data_type: string, description: Who must act.}
      - {name: status, data_type: string, description: "`open`, `overdue`, `met` or `late`, on the as-of date; `lapsed` for a retest that was not asked for."}
      - {name: completed_on, data_type: date, description: When it was done.}
      - {name: days_left, data_type: int, description: "Days until it is due, while not done. Negative when overdue."}
      - {name: section, data_type: string, description: PJM's source.}
      - {name: consequence, data_type: string, description: What follows if it is missed.}
      - {name: at_stake_usd, data_type: "decimal(18, 2)", description: "For a retest or a commitment that is not covered, the charge as things stand."}
