closed_month_drifted:
  given:
    marts.statements:
      - {month: 2025-07-01, version: 1, is_latest: true}
    marts.statement_drift:
      - {month: 2025-06-01, version: 1, item: economic_rt_credit, change_usd: 0.01, cause: meter/a.csv}
  breaks:
    marts.statement_drift: {month: 2025-07-01}

statement_changes_do_not_add_up:
  given:
    marts.statement_lines:
      - {month: 2025-07-01, version: 1, provider: P, item: i, amount_usd: 10, change_usd: 10}
      - {month: 2025-07-01, version: 2, provider: P, item: i, amount_usd: 7, change_usd: -3}
  breaks:
    marts.statement_lines: {change_usd: -2.99}

stated_amount_dropped:
  given: &dropped
    marts.statements: [{month: 2025-07-01, version: 1, is_latest: true}]
  breaks:
    intermediate.int_removal_doubts: [{rule: stated_amount_dropped, subject: R, month: 2025-07-01, stated_usd: 5}]

stated_part_dropped:
  given: *dropped
  breaks:
    intermediate.int_removal_doubts: [{rule: stated_part_dropped, subject: L, month: 2025-07-01, stated_usd: 5}]
