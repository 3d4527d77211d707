- judges: marts.statement_drift
  query: |
    select
        'statement ' || strftime(month, '%Y-%m') || ' version ' || version as subject,
        strftime(month, '%Y-%m') as month_name, count(drift.item) as drifted_count,
        format('{:,.2f}', coalesce(sum(drift.change_usd), 0)) as change,
        left(string_agg(distinct drift.cause, '; ' order by drift.cause), 300) as causes
    from marts.statements
    left join marts.statement_drift as drift using (month, version)
    where is_latest
    group by month, version
  rules:
    - code: closed_month_drifted
      section: Product guarantee
      severity: warning
      description: A closed month still comes to the amounts of its latest statement.
      column: drifted_count
      expect: to_be_between
      arguments: {max_value: 0}
      message: >-
        It has drifted by {change} dollars in {drifted_count} amounts, after {causes}.
        `negawatt query drift` lists them, and `negawatt close {month_name}` restates it.

- judges: intermediate.int_removal_doubts
  holds: statement
  query: |
    select
        subject, finding_id, start_date, end_date,
        strftime(month, '%Y-%m') as month_name, format('{:,.2f}', stated_usd) as stated,
        case when rule = 'stated_amount_dropped' then false end as has_amounts,
        case when rule = 'stated_part_dropped' then false end as has_parts
    from intermediate.int_removal_doubts
    union all by name
    select true as has_amounts, true as has_parts from marts.statements where is_latest
  rules:
    - code: stated_amount_dropped
      section: Product guarantee
      severity: doubt
      description: The inputs still give each amount that was stated.
      column: has_amounts
      message: >-
        Amounts that were stated for {month_name}, {stated} dollars in all, are no longer in the inputs, as
        when a list is saved without a registration, event or commitment. Statements carry them until
        their rows are back, or their removal is accepted.
    - code: stated_part_dropped
      section: Product guarantee
      severity: doubt
      description: The inputs still give each part that was stated to a customer.
      column: has_parts
      message: >-
        Its customer's part of {month_name}, stated at {stated} dollars, now
        goes to nobody: its contract or its registration no longer covers those days. The customer's
        statements carry it until that is mended, or its removal is accepted.

- judges: marts.statement_lines
  query: |
    select
        provider || ' ' || item || ' in ' || strftime(month, '%Y-%m') || ' version ' || version as subject,
        coalesce(amount_usd, 0) as amount_usd,
        sum(change_usd) over (partition by month, provider, item order by version) as changes_usd
    from marts.statement_lines
  rules:
    - code: statement_changes_do_not_add_up
      section: Product guarantee
      severity: error
      description: A line's amount is the sum of its changes in all versions so far.
      expect: expect_column_pair_values_to_be_equal
      arguments: {column_A: amount_usd, column_B: changes_usd}
      message: The line is not the version before plus its change.
