models:
  - name: findings
    description: >-
      One row for each thing that is wrong or needs a look.
    data_tests:
      - one_row_for_each:
          name: findings_key
          arguments:
            relations:
              - source('run', 'file_problems')
              - source('checks', 'raw_breaches')
              - source('checks', 'staging_breaches')
              - source('checks', 'marts_breaches')
      - relationships:
          name: findings_in_rules
          arguments: {column_name: rule, to: ref('rules'), field: rule}
          config: {where: "layer <> 'file'"}
    columns:
      - {name: rule, data_type: string, description: The stable code of the rule.}
      - {name: severity, data_type: string, description: "`error` keeps its subject out of settlement; `warning` does not."}
      - {name: layer, data_type: string, description: "Where it was found: `file`, `raw`, `staging` or `marts`."}
      - {name: feed, data_type: string, description: The feed concerned.}
      - {name: file, data_type: string, description: "The source file, within the inbox."}
      - {name: line, data_type: bigint, description: Its line in that file.}
      - {name: subject, data_type: string, description: "What it is about; for a file, the column."}
      - {name: start_date, data_type: date, description: "The first day concerned; null for no limit."}
      - {name: end_date, data_type: date, description: "The last day concerned; null for no limit."}
      - {name: message, data_type: string, description: "The cause, and what to change."}
