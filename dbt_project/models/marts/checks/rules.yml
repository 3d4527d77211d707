models:
  - name: rules
    description: One row for each rule, with how many subjects passed it, failed it or were not checked.
    data_tests:
      - unique_key: {name: rules_key, arguments: {columns: [rule]}}
    columns:
      - {name: rule, data_type: string, description: "The stable code of the rule, as in `findings`."}
      - {name: layer, data_type: string, description: "Where it is judged: `raw`, `staging`, `measurements` or `marts`."}
      - {name: severity, data_type: string, description: "`error`, `doubt` or `warning`."}
      - {name: section, data_type: string, description: Its source.}
      - {name: description, data_type: string, description: What must be true.}
      - {name: judges, data_type: string, description: The asset that shows its check.}
      - {name: is_paperwork, data_type: boolean, description: It is judged from the attestations feed alone.}
      - {name: is_waivable, data_type: boolean, description: A recorded approval lifts a breach of it.}
      - {name: status, data_type: string, description: "`failed`, `waived`, `passed`, or `not_checked` if nothing could be judged."}
      - {name: passed_count, data_type: bigint, description: Subjects that meet it.}
      - {name: waived_count, data_type: bigint, description: Subjects that break it with approval.}
      - {name: failed_count, data_type: bigint, description: Subjects that break it.}
      - {name: not_checked_count, data_type: bigint, description: "Subjects that lack the data to judge, or that it does not apply to."}
