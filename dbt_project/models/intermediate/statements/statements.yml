sources:
  - name: kept
    database: "{{ 'store' if target.type == 'duckdb' else '' }}"
    tables:
      - {name: closed_statements, description: Each closed version of a month.}
      - {name: closed_details, description: The amounts of each closed statement.}
      - {name: closed_inputs, description: The loads that each closed statement was made from.}
      - {name: closed_refusals, description: The files that stood refused then.}
  - name: run
    tables:
      - {name: task_close, description: "The month to close, such as 2025-07, if one was asked for."}

models:
  - {name: int_statement_months, description: Each month that has a statement or is closing.}
  - {name: int_statement_terms, description: Hashes of each resource's rows in the lists during those months.}
  - {name: int_statement_amounts, description: "Today's amounts in those months, with their quantities."}
  - {name: int_statement_differences, description: Each amount that is not as last stated.}
  - {name: int_statement_input_changes, description: Each input that changed since a month was last stated.}
  - {name: int_statement_restatements, description: "Each difference from a closed statement, with its cause."}
  - {name: int_new_statements, description: "The statement that this run closes, if any."}
  - {name: int_new_statement_details, description: Its amounts.}
  - {name: int_new_statement_inputs, description: Its inputs.}
  - {name: int_new_statement_refusals, description: The files that stand refused.}
