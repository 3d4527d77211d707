models:
  - name: amounts
    description: >-
      One row for each provider, zone, item, subject and day that is owed an amount, as it stands
      today. Statements are frozen from it.
    data_tests:
      - unique_key:
          name: amounts_key
          arguments: {columns: [provider, zone, item, subject, operating_date]}
      - foreign_key:
          name: amounts_in_energy_months
          arguments: {columns: [month, item], to: ref('energy_months')}
          config: {where: "area = 'energy'"}
    columns:
      - &month {name: month, data_type: date, description: "The operating month, as its first day."}
      - &area {name: area, data_type: string, description: "`energy`, `capacity` or `prd`."}
      - &provider {name: provider, data_type: string, description: "The provider, or `unknown`."}
      - &zone {name: zone, data_type: string, description: "The zone, or `unknown`."}
      - &program {name: program, data_type: string, description: The program.}
      - &item {name: item, data_type: string, description: "The kind of credit or charge, such as `economic_rt_credit`."}
      - &subject {name: subject, data_type: string, description: "What the amount is for, in words, such as a resource or an event."}
      - &date {name: operating_date, data_type: date, description: "Operating day, in Eastern Prevailing Time."}
      - &status {name: status, data_type: string, description: "How the amount stands, or why it is held."}
      - &amount {name: amount_usd, data_type: "decimal(18, 2)", description: "In dollars: credits positive, charges negative, null when held."}
      - &resource {name: resource_id, data_type: string, description: "The registration or dispatch group of an energy amount. Null for capacity, PRD and a yearly fee."}
      - &event {name: event_id, data_type: string, description: "The event or test, as the area's own marts name it; a PRD test is named by its start in UTC. Null for economic and daily amounts."}
      - &product {name: product, data_type: string, description: The product of a capacity amount. Null for energy and PRD.}
      - {name: provisional_usd, data_type: "decimal(18, 2)", description: "What it would be if every doubt were accepted, in dollars. It equals `amount_usd` unless that is held, and is null where an input is missing. It is not owed."}

  - name: statements
    description: >-
      One row for each closed version of a month.
    data_tests:
      - unique_key:
          name: statements_key
          arguments: {columns: [month, version]}
    columns:
      - *month
      - &version {name: version, data_type: int, description: "The statement's version, from 1."}
      - {name: is_latest, data_type: boolean, description: No later version of the month exists.}
      - {name: as_of_date, data_type: date, description: The as-of date of the run that closed it.}
      - *amount
      - &change {name: change_usd, data_type: "decimal(18, 2)", description: "Change from the version before, in dollars. In version 1 it is the whole amount."}
      - &held {name: held_count, data_type: bigint, description: "Number of amounts that were held, and are left out."}
      - {name: code_version, data_type: string, description: The release of negawatt that closed it.}
      - {name: code_fingerprint, data_type: string, description: A hash of its code and rules.}
      - {name: settings_json, data_type: string, description: "Every setting that affects results, as JSON."}
      - &estimated {name: estimated_usd, data_type: "decimal(18, 2)", description: "The part of the amount that is an estimate, in dollars."}
      - &carried {name: carried_usd, data_type: "decimal(18, 2)", description: "The part that is carried from the version before, in dollars."}
      - {name: signed_by, data_type: string, description: "Who closed it: `--by`, or their login. Null if a schedule of `serve` or an earlier release did."}
      - {name: note, data_type: string, description: "Why, from `--note`."}

  - name: statement_lines
    description: >-
      One row for each statement, provider and item.
    data_tests:
      - unique_key:
          name: statement_lines_key
          arguments: {columns: [month, version, provider, item]}
      - foreign_key:
          name: statement_lines_in_statements
          arguments: {columns: [month, version], to: ref('statements')}
    columns:
      - *month
      - *version
      - *provider
      - *item
      - *area
      - {name: status, data_type: string, description: "`complete`, `partly_held` or `held`."}
      - *amount
      - *change
      - *held
      - *estimated
      - *carried

  - name: statement_details
    description: >-
      One row for each amount of each statement. Only economic items have quantities.
    data_tests:
      - unique_key:
          name: statement_details_key
          arguments: {columns: [month, version, provider, zone, item, subject, operating_date]}
      - foreign_key:
          name: statement_details_in_statements
          arguments: {columns: [month, version], to: ref('statements')}
    columns:
      - *month
      - *version
      - *area
      - *provider
      - *zone
      - *program
      - *item
      - *subject
      - *date
      - *status
      - *amount
      - {name: previous_amount_usd, data_type: "decimal(18, 2)", description: "The amount in the version before, in dollars."}
      - *change
      - &kind {name: change_kind, data_type: string, description: "How it differs from the earlier statement, if it does: `changed`, `new`, `removed`, `held` or `released`."}
      - &quantities {name: changed_quantities, data_type: string, description: "What is known to have moved, such as `baseline`, `meter`, `loss factor` or `price`."}
      - &cause {name: cause, data_type: string, description: "The changed files, settings or code that bear on it."}
      - {name: dispatched_mwh, data_type: double, description: "Cleared or dispatched that day, in MWh."}
      - {name: cbl_kwh, data_type: double, description: "Adjusted baseline over those hours, in kWh."}
      - {name: metered_kwh, data_type: double, description: "Metered load over those hours, in kWh."}
      - {name: loss_factor, data_type: double, description: "The loss factor, as a ratio; a group's is its members' mean."}
      - {name: da_lmp_usd_per_mwh, data_type: double, description: "Mean day-ahead price of the cleared hours, in $/MWh."}
      - {name: rt_lmp_usd_per_mwh, data_type: double, description: "Mean real-time price of the dispatched hours, in $/MWh."}
      - {name: nbt_usd_per_mwh, data_type: double, description: "Net Benefits threshold, in $/MWh."}
      - &is_carried {name: is_carried, data_type: boolean, description: "It had no value when this version was made, for the reason in `status`, and stands as it was stated before."}
      - &is_estimate {name: is_estimate, data_type: boolean, description: "PJM had not confirmed it, or a price or threshold of its hours was provisional."}

  - name: statement_carried
    description: >-
      One row for each stated amount that has no value today, and that closing again leaves as it is.
    data_tests:
      - unique_key:
          name: statement_carried_key
          arguments: {columns: [provider, zone, item, subject, operating_date]}
      - foreign_key:
          name: statement_carried_in_statements
          arguments: {columns: [month, version], to: ref('statements')}
    columns:
      - *month
      - {name: version, data_type: int, description: The version that it is carried from.}
      - *provider
      - *zone
      - *item
      - *subject
      - *date
      - {name: status, data_type: string, description: "Why it is held, or `stated_amount_dropped`."}
      - {name: amount_usd, data_type: "decimal(18, 2)", description: "The stated amount, in dollars."}
      - {name: finding_id, data_type: string, description: "The doubt about an amount that dropped out. A held one's are in `holds`."}

  - name: statement_acceptances
    description: >-
      One row for each statement and each acceptance of a doubt that bore on it.
    data_tests:
      - unique_key:
          name: statement_acceptances_key
          arguments: {columns: [month, version, finding_id, file, line]}
      - foreign_key:
          name: statement_acceptances_in_statements
          arguments: {columns: [month, version], to: ref('statements')}
    columns:
      - *month
      - *version
      - &finding {name: finding_id, data_type: string, description: The doubt.}
      - &rule {name: rule, data_type: string, description: Its rule.}
      - {name: subject, data_type: string, description: What it is about.}
      - &start {name: start_date, data_type: date, description: "Its first day; null for no limit."}
      - &end {name: end_date, data_type: date, description: "Its last day; null for no limit."}
      - &accepted {name: accepted_on, data_type: date, description: When it was accepted.}
      - {name: accepted_by, data_type: string, description: Who accepted it.}
      - {name: note, data_type: string, description: Why.}
      - {name: file, data_type: string, description: "The acceptance's file, within the inbox."}
      - {name: line, data_type: bigint, description: Its line in that file.}

  - name: statement_inputs
    description: >-
      One row for each statement and each load that counted when it was made.
    data_tests:
      - unique_key:
          name: statement_inputs_key
          arguments: {columns: [month, version, load_id]}
      - foreign_key:
          name: statement_inputs_in_statements
          arguments: {columns: [month, version], to: ref('statements')}
    columns:
      - *month
      - *version
      - {name: load_id, data_type: int, description: The load. See loads.}
      - {name: feed, data_type: string, description: The feed.}
      - {name: file, data_type: string, description: "The source file, within the inbox, as it was named then."}
      - {name: sha256, data_type: string, description: "SHA-256 of the bytes, and the name of their kept copy."}
      - {name: format_options, data_type: string, description: "What format.toml said about it, as JSON."}
      - {name: precedence, data_type: int, description: "Of two loads with one key, the higher won."}

  - name: statement_drift
    description: >-
      One row for each amount of a closed month that is no longer as its latest statement has it.
    data_tests:
      - unique_key:
          name: statement_drift_key
          arguments: {columns: [month, provider, zone, item, subject, operating_date]}
      - foreign_key:
          name: statement_drift_in_statements
          arguments: {columns: [month, version], to: ref('statements')}
    columns:
      - *month
      - *version
      - *provider
      - *zone
      - *item
      - *subject
      - *date
      - *status
      - *amount
      - {name: previous_amount_usd, data_type: "decimal(18, 2)", description: "The amount in the statement, in dollars."}
      - {name: change_usd, data_type: "decimal(18, 2)", description: "What closing again would add, in dollars."}
      - *kind
      - *quantities
      - *cause

  - name: statement_refusals
    description: >-
      One row for each statement and each file that stood refused when it was made.
    data_tests:
      - unique_key:
          name: statement_refusals_key
          arguments: {columns: [month, version, file, rule, message]}
      - foreign_key:
          name: statement_refusals_in_statements
          arguments: {columns: [month, version], to: ref('statements')}
    columns:
      - *month
      - *version
      - {name: feed, data_type: string, description: "The feed, if the file was in a feed's folder."}
      - {name: file, data_type: string, description: "The file, within the inbox."}
      - {name: rule, data_type: string, description: The first reason for which it was refused.}
      - {name: message, data_type: string, description: That reason in words.}
      - {name: first_date, data_type: date, description: "The first day that it named: null if it named nothing, 1900-01-01 if it had no limit."}
      - {name: last_date, data_type: date, description: "The last: null if it named nothing, 9999-01-01 if it had no limit."}

  - name: holds
    description: >-
      One row for each held amount and each input that holds it.
    data_tests:
      - unique_key:
          name: holds_key
          arguments:
            columns: [provider, zone, item, subject, operating_date, rule, feed, file, finding_id]
            nullable: [feed, file, finding_id]
      - foreign_key:
          name: holds_in_amounts
          arguments: {columns: [provider, zone, item, subject, operating_date], to: ref('amounts')}
    columns:
      - *month
      - *area
      - *provider
      - *zone
      - *item
      - *subject
      - *date
      - {name: rule, data_type: string, description: "Why: a rule of `findings`, `refused_file`, `after_as_of`, or the status of an input that is missing."}
      - {name: feed, data_type: string, description: "The feed of that input, where it is known."}
      - {name: file, data_type: string, description: "Its file, within the inbox. A missing input has none."}
      - {name: line, data_type: bigint, description: "The first line of it that bears on the amount, where it is known."}
      - {name: reached_by, data_type: string, description: "How the doubt came: `own`, `baseline`, `lent_baseline`, `shared_location`, `provider` for capacity and PRD, or `status` where only the amount's status tells."}
      - {name: finding_id, data_type: string, description: "The row of `findings` that holds it. A missing input has none."}

  - name: site_amounts
    description: >-
      One row for each amount and each location that has a part in it, with its customer. What
      no site has a part in is one row, with no location. The rows of an amount add up to it exactly.
    data_tests:
      - unique_key:
          name: site_amounts_key
          arguments:
            columns: [provider, zone, item, subject, operating_date, location_id, registration_id]
            nullable: [location_id, registration_id]
      - foreign_key:
          name: site_amounts_in_amounts
          arguments: {columns: [provider, zone, item, subject, operating_date], to: ref('amounts')}
    columns:
      - *month
      - *area
      - *provider
      - *zone
      - *program
      - *item
      - *subject
      - *date
      - *status
      - {name: amount_usd, data_type: "decimal(18, 2)", description: "The location's part, in dollars: credits positive, charges negative, null when held."}
      - *resource
      - *event
      - *product
      - &location {name: location_id, data_type: string, description: "The location, or null if the amount has no site."}
      - &registration {name: registration_id, data_type: string, description: The registration on which the location took part. PRD has none.}
      - {name: shared_by, data_type: string, description: "What the locations were weighed by: `award`, `reduction`, `shortfall`, `excess`, `capability` or `nominated_value`."}
      - {name: site_share, data_type: double, description: "The location's part of the whole, from 0 to 1. In a real-time credit whose parts differ in sign, it may lie outside that."}
      - {name: customer, data_type: string, description: "The location's customer that day, or for a test charge on the day of its own test. Null unless exactly one sound contract is in force."}
      - {name: customer_status, data_type: string, description: "`ok`, or why the customer has no amount: `no_site`, `no_contract`, `contracts_overlap`, `amount_held`, `site_share_unknown` or the rule that refused the contract."}
      - &share {name: customer_share, data_type: double, description: "The contract's revenue or penalty share, from 0 to 1."}
      - &customer_usd {name: customer_usd, data_type: "decimal(18, 2)", description: "The customer's part, in dollars: positive if it is owed to the customer, null when held."}
      - {name: provider_usd, data_type: "decimal(18, 2)", description: "What the provider keeps, its margin, in dollars: `amount_usd` less `customer_usd`, or all of an amount with no site or no contract. Null while either is not known."}
      - &contract_file {name: contract_file, data_type: string, description: "The contract's file, within the inbox."}
      - &contract_line {name: contract_line, data_type: bigint, description: Its line.}

  - name: customer_statement_details
    description: >-
      One row for each amount and location of each version of a customer's statement.
    data_tests:
      - unique_key:
          name: customer_statement_details_key
          arguments:
            columns: [month, customer, version, provider, zone, item, subject, operating_date, location_id, registration_id]
            nullable: [registration_id]
      - foreign_key:
          name: customer_statement_details_in_statements
          arguments: {columns: [month], to: ref('statements')}
    columns:
      - *month
      - {name: customer, data_type: string, description: The customer.}
      - {name: version, data_type: int, description: "The version of the customer's statement, from 1."}
      - {name: statement_version, data_type: int, description: The version of the month's own statement that it shares out.}
      - {name: as_of_date, data_type: date, description: The as-of date of the run that closed it.}
      - *provider
      - *zone
      - *item
      - *subject
      - *date
      - {name: location_id, data_type: string, description: The location.}
      - *registration
      - *status
      - {name: amount_usd, data_type: "decimal(18, 2)", description: "The location's part, in dollars. Null if the customer's is held or removed."}
      - *share
      - *customer_usd
      - {name: previous_usd, data_type: "decimal(18, 2)", description: "The customer's part in the version before, in dollars."}
      - *change
      - *kind
      - *contract_file
      - *contract_line
      - {name: is_latest, data_type: boolean, description: The customer has no later version of the month.}
      - *is_carried
      - *is_estimate
      - {name: is_closed_with_month, data_type: boolean, description: "The same close made that version of the month's statement. Null if an earlier release closed it."}

  - name: customer_statement_acceptances
    description: >-
      One row for each version of a customer's statement, location and accepted doubt that bore on it.
    data_tests:
      - unique_key:
          name: customer_statement_acceptances_key
          arguments: {columns: [month, customer, version, location_id, finding_id]}
      - foreign_key:
          name: customer_statement_acceptances_in_details
          arguments: {columns: [month, customer, version], to: ref('customer_statement_details')}
    columns:
      - *month
      - {name: customer, data_type: string, description: The customer.}
      - {name: version, data_type: int, description: "The version of the customer's statement, from 1."}
      - {name: location_id, data_type: string, description: The customer's location.}
      - *finding
      - *rule
      - *start
      - *end
      - *accepted
