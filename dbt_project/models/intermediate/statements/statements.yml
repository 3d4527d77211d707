sources:
  - name: kept
    database: "{{ 'store' if target.type == 'duckdb' else '' }}"
    tables:
      - {name: closed_statements, description: Each closed version of a month.}
      - {name: closed_details, description: The amounts of each closed statement.}
      - {name: closed_inputs, description: The loads that each closed statement was made from.}
      - {name: closed_refusals, description: The files that stood refused then.}
      - {name: closed_sites, description: The locations that its amounts were for.}
      - {name: closed_acceptances, description: The acceptances that bore on it.}
  - name: run
    tables:
      - {name: task_close, description: "The month to close, such as 2025-07, if one was asked for."}
      - {name: task_close_signer, description: "Who closes it, if a person does."}
      - {name: task_close_note, description: "Why, if they say."}

models:
  - {name: int_statement_months, description: Each month that has a statement or is closing.}
  - {name: int_statement_terms, description: Hashes of each resource's rows in the lists during those months.}
  - {name: int_stated_amounts, description: Each amount as its month's latest statement has it.}
  - {name: int_unowed_days, description: Each day of a registration or group that PJM has refused or will never see.}
  - {name: int_statement_gaps, description: Each stated amount that has no value today.}
  - {name: int_renamed_amounts, description: Those whose money is paid under another key.}
  - {name: int_amounts_to_carry, description: "The others, each with the doubt about it if it dropped out."}
  - {name: int_removal_doubts, description: One row for each doubt about stated money that dropped out.}
  - {name: int_statement_amounts, description: "What a statement of those months would say today, with its quantities."}
  - {name: int_statement_differences, description: Each amount that is not as last stated.}
  - {name: int_statement_input_changes, description: Each input that changed since a month was last stated.}
  - {name: int_statement_restatements, description: "Each difference from a closed statement, with its cause."}
  - {name: int_new_statements, description: "The statement that this run closes, if any."}
  - {name: int_new_statement_details, description: Its amounts.}
  - {name: int_new_statement_inputs, description: Its inputs.}
  - {name: int_new_statement_refusals, description: The files that stand refused.}
  - {name: int_new_statement_sites, description: The locations that its amounts are for.}
  - {name: int_new_statement_acceptances, description: The acceptances that bear on it.}
