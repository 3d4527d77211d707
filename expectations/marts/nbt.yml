- judges: intermediate.int_nbt_results
  query: |
    select
        strftime(month, '%Y-%m') as subject, computed_usd_per_mwh,
        concat_ws(' ', reason, (
            select 'The nearest month that can be computed is '
                || strftime(arg_min(other.month, (abs(other.month - asked.month), other.month)), '%Y-%m') || '.'
            from intermediate.int_nbt_results as other
            where other.computed_usd_per_mwh is not null and asked.status = 'missing_offers'
        )) as reason
    from intermediate.int_nbt_results as asked
    where is_requested
  rules:
    - code: nbt_failed
      section: Manual 11, 10.3.1
      severity: error
      description: A month whose threshold was asked for has one.
      column: computed_usd_per_mwh
      expect: to_not_be_null
      message: "{reason}"

# A month that was asked for, and is still not as its inputs give it, was left for want of --revise.
- judges: marts.nbt_months
  query: |
    select
        strftime(month, '%Y-%m') as subject, due_date::varchar as due, not has_new_inputs as is_replaced,
        format('${:.2f}', computed_usd_per_mwh) as standing, format('${:.2f}', draft_usd_per_mwh) as draft
    from marts.nbt_months
    where draft_usd_per_mwh is not null and strftime(month, '%Y-%m') in (select argument from run.task_nbt)
  rules:
    - code: nbt_past_due
      section: Manual 11, 10.3.1
      severity: error
      description: After its due date, a final threshold is replaced only with `--revise`.
      column: is_replaced
      message: >
        The threshold of {standing}/MWh is final, and was due on {due}. To replace it with {draft}/MWh, run:
        negawatt nbt {subject} --revise --note "why"

- judges: marts.nbt_months
  query: |
    select
        strftime(month, '%Y-%m') as subject, version, reason,
        strftime(month, '%Y-%m') || if(status = 'final' and due_date < as_of_date, ' --revise', '') as arguments,
        not has_new_inputs as is_current,
        coalesce(
            format('They now give ${:.2f}/MWh.', draft_usd_per_mwh), reason, 'Its offers are gone.'
        ) as now,
        case
            when posted_usd_per_mwh is null and due_date <= as_of_date
                then status = 'final' or reason is null
        end as is_final
    from marts.nbt_months, run.as_of
  rules:
    - code: nbt_inputs_changed
      section: Manual 11, 10.3.1
      severity: warning
      description: A published threshold rests on the inputs that are now on file.
      column: is_current
      message: >
        Inputs changed after version {version}, which stays in force. {now}
        To publish a new version, run: negawatt nbt {arguments}
    - code: nbt_not_final
      section: Manual 11, 10.3.1
      severity: warning
      description: From the 15th of the month before, a month with offers has a final threshold.
      column: is_final
      message: There is no final or posted threshold. {reason}
