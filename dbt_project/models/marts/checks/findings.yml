models:
  - name: findings
    description: >-
      One row for each thing that is wrong or needs a look.
    data_tests:
      - unique_key: {name: findings_key, arguments: {columns: [finding_id]}}
      - relationships:
          name: findings_in_rules
          arguments: {column_name: rule, to: ref('rules'), field: rule}
          config: {where: "layer <> 'file'"}
    columns:
      - {name: rule, data_type: string, description: The stable code of the rule.}
      - {name: severity, data_type: string, description: "An `error` holds amounts until it is mended, a `doubt` until it is mended or accepted, and a `warning` holds none."}
      - {name: layer, data_type: string, description: "Where it was found: `file`, `raw`, `staging`, `measurements` or `marts`."}
      - {name: feed, data_type: string, description: The feed concerned.}
      - {name: file, data_type: string, description: "The source file, within the inbox."}
      - {name: line, data_type: bigint, description: Its line in that file.}
      - {name: subject, data_type: string, description: "What it is about; for a file, the column."}
      - {name: start_date, data_type: date, description: "The first day concerned; null for no limit."}
      - {name: end_date, data_type: date, description: "The last day concerned; null for no limit."}
      - {name: message, data_type: string, description: "The cause, and what to change."}
      - {name: finding_id, data_type: string, description: "Its id. A doubt's stays the same from run to run while the doubted values do."}
      - {name: is_accepted, data_type: boolean, description: "It is a doubt that a person has accepted, and holds nothing."}
      - {name: held_count, data_type: bigint, description: Number of amounts that it holds.}
      - {name: held_usd, data_type: "decimal(18, 2)", description: "Their size as the input stands, in dollars, with charges counted as positive. Null if none can be worked out."}
