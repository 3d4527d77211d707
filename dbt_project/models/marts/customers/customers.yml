models:
  - name: customer_payments
    description: One row for each payment to or from a customer.
    data_tests:
      - unique_key: {name: customer_payments_key, arguments: {columns: [file, line]}}
    columns:
      - &customer {name: customer, data_type: string, description: The customer.}
      - {name: paid_on, data_type: date, description: The day it was paid.}
      - {name: amount_usd, data_type: "decimal(18, 2)", description: "In dollars: positive when paid to the customer, negative when received from it."}
      - {name: reference, data_type: string, description: "Its reference, such as a check's number."}
      - {name: status, data_type: string, description: "`ok`, `after_as_of` while its day is still to come, or the rule that puts the customer's payments of that day in doubt."}
      - {name: file, data_type: string, description: "Its file, within the inbox."}
      - {name: line, data_type: bigint, description: Its line.}

  - name: customer_balances
    description: >-
      One row for each customer with a contract, a statement or a payment: its account on the as-of
      date. Months that are not closed are left out.
    data_tests:
      - unique_key: {name: customer_balances_key, arguments: {columns: [customer]}}
    columns:
      - *customer
      - {name: stated_usd, data_type: "decimal(18, 2)", description: "The sum of the latest version of each of its statements, in dollars."}
      - {name: paid_usd, data_type: "decimal(18, 2)", description: "Paid to it, less received from it, in dollars. Null while in doubt."}
      - {name: due_usd, data_type: "decimal(18, 2)", description: "Stated less paid, in dollars: positive if it is owed to the customer, negative if it is carried forward against later credits. Null while in doubt."}
      - {name: status, data_type: string, description: "`ok`, or the first rule that leaves the balance in doubt."}
      - {name: finding_id, data_type: string, description: That rule's row of `findings`.}
      - {name: provisional_usd, data_type: "decimal(18, 2)", description: "What is due if the payments are right as loaded, in dollars."}
      - {name: held_count, data_type: bigint, description: "Number of amounts that its statements leave out, since they are held."}
      - {name: last_paid_on, data_type: date, description: The day of the last payment that counts.}

  - name: customer_statements
    description: >-
      One row for each version of a customer's statement, with its totals, and its balance as it
      stood at that close.
    data_tests:
      - unique_key: {name: customer_statements_key, arguments: {columns: [month, customer, version]}}
      - foreign_key:
          name: customer_statements_in_balances
          arguments: {columns: [customer], to: ref('customer_balances')}
    columns:
      - &month {name: month, data_type: date, description: "The operating month, as its first day."}
      - *customer
      - &version {name: version, data_type: int, description: "The version of the customer's statement, from 1."}
      - {name: is_latest, data_type: boolean, description: The customer has no later version of the month.}
      - {name: as_of_date, data_type: date, description: The as-of date of the run that closed it.}
      - {name: customer_usd, data_type: "decimal(18, 2)", description: "The customer's part of the month, in dollars. Null if all of it is held."}
      - {name: change_usd, data_type: "decimal(18, 2)", description: "Change from the version before, in dollars; for the first, the whole."}
      - {name: estimated_usd, data_type: "decimal(18, 2)", description: "The part that PJM had not confirmed, in dollars."}
      - {name: carried_usd, data_type: "decimal(18, 2)", description: "The part that stands as stated before while it is under review, in dollars."}
      - {name: held_count, data_type: bigint, description: "Number of amounts that are held, and left out."}
      - {name: row_count, data_type: bigint, description: Number of its rows in `customer_statement_details`.}
      - {name: sender, data_type: string, description: "The setting `sender` at that close, or else the provider."}
      - {name: other_months_usd, data_type: "decimal(18, 2)", description: "What the customer's other months then came to, in dollars."}
      - {name: paid_usd, data_type: "decimal(18, 2)", description: "What it had then been paid, net, in dollars."}
      - {name: last_paid_on, data_type: date, description: The day of the last of those payments.}
      - {name: due_usd, data_type: "decimal(18, 2)", description: "This month and the others, less what was paid, in dollars. Null unless `balance_status` is `ok`."}
      - {name: balance_status, data_type: string, description: "`ok`, `no_payments` if the payments feed had no file, or the rule that left the balance in doubt. Null if an earlier release closed it."}
      - {name: signed_by, data_type: string, description: "Who closed it, as in `statements`. The customer's page does not show it."}
      - {name: note, data_type: string, description: "Their `--note`, which the page does not show either."}

  - name: customer_statement_events
    description: >-
      One row for each version of a customer's statement and each of its rows of `site_events` in
      that month, as they stood at that close.
    data_tests:
      - unique_key:
          name: customer_statement_events_key
          arguments:
            columns: [month, customer, version, operating_date, event_id, location_id, registration_id]
            nullable: [event_id, registration_id]
      - foreign_key:
          name: customer_statement_events_in_statements
          arguments: {columns: [month, customer, version], to: ref('customer_statements')}
    columns:
      - *month
      - *customer
      - *version
      - {name: operating_date, data_type: date, description: The event's first operating day.}
      - {name: location_id, data_type: string, description: The customer's location.}
      - {name: registration_id, data_type: string, description: The registration on which it took part. PRD has none.}
      - {name: kind, data_type: string, description: "`economic`, or the event's kind."}
      - {name: event_id, data_type: string, description: "The event; null for an economic day."}
      - {name: status, data_type: string, description: "How its amounts stood, or why they were held."}
      - {name: target_load_kw, data_type: double, description: "The mean metered load to stay at or under, in kW."}
      - {name: expected_kw, data_type: double, description: "Its part of what the bill expects, as a mean, in kW with losses."}
      - {name: delivered_kw, data_type: double, description: "The reduction that the bill counts, as a mean, in kW with losses."}
      - {name: delivered_mwh, data_type: double, description: "The energy that is settled, in MWh with losses."}
