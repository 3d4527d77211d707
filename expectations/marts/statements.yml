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
