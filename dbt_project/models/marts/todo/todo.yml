models:
  - name: todo
    description: >-
      One row for each thing that needs a person, overdue first and then by dollars at stake. Many like
      things are one row, which names the most pressing; `todo_items` has each.
    data_tests:
      - unique_key: {name: todo_key, arguments: {columns: [priority]}}
      - relationships:
          name: todo_in_todo_items
          arguments: {column_name: item_id, to: ref('todo_items'), field: item_id}
    columns:
      - {name: priority, data_type: int, description: "Its place in the list, from 1."}
      - &kind {name: kind, data_type: string, description: "`deadline`, `doubt`, `missing_input`, `refusal` of a file or row, another rule's `error`, `drift`, `unclosed_month` or `warning`."}
      - &provider {name: provider, data_type: string, description: "The provider, if it is known to concern just one."}
      - &subject {name: subject, data_type: string, description: What it is about.}
      - &due_date {name: due_date, data_type: date, description: A deadline's last day.}
      - &is_overdue {name: is_overdue, data_type: boolean, description: That day is before the as-of date.}
      - &at_stake_usd {name: at_stake_usd, data_type: "decimal(18, 2)", description: "The size of the amounts that are held, have moved, are not stated or rest on the deadline, with charges counted as positive. For held amounts it is provisional: what they come to as the inputs stand. Null if that is not known."}
      - &action {name: action, data_type: string, description: A sentence that says what to do.}
      - &reason {name: reason, data_type: string, description: "What was found, or what follows if it is missed."}
      - &rule {name: rule, data_type: string, description: "The finding's rule, the held amounts' status or the deadline's item; `no_result` for an area that has none yet."}
      - &feed {name: feed, data_type: string, description: "The feed to add to or mend."}
      - {name: item_count, data_type: bigint, description: Number of like items that the row stands for.}
      - {name: item_id, data_type: string, description: The one that it names.}

  - name: todo_items
    description: One row for each single thing that needs a person.
    data_tests:
      - unique_key: {name: todo_items_key, arguments: {columns: [item_id]}}
    columns:
      - {name: item_id, data_type: string, description: "It lasts while the matter does. A deadline's changes once it is overdue."}
      - *kind
      - *rule
      - *provider
      - *subject
      - *feed
      - *due_date
      - *is_overdue
      - *at_stake_usd
      - {name: rule_held_usd, data_type: "decimal(18, 2)", description: "The size of all that its rule holds, with each amount counted once."}
      - *action
      - *reason
