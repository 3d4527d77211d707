# A confirmed settlement keeps the curtailment days that stood when it was filed, which needs their dates.
- judges: intermediate.int_confirmed_baselines
  feed: submissions
  holds: settlement
  query: |
    with undated as (
        select registration_id as reference, operating_date as other_day, status as other_status, stood_until,
            file, line
        from intermediate.int_claims
        where kind = 'economic' and status in ('denied', 'withdrawn') and decided_on is null
    ),
    moved as (
        select
            reference, operating_date, max(other_day) as other_day, arg_max(other_status, other_day) as other_status,
            arg_max(file, other_day) as file, arg_max(line, other_day) as line
        from intermediate.int_confirmed_baselines join undated using (reference)
        join marts.cbl_days as days using (operating_date)
        where purpose = 'economic' and stood_until < filed_on and days.registration_id = reference
            and candidate_date = other_day and reason in ('used', 'dropped_lowest')
        group by reference, operating_date
    )
    select reference as subject, operating_date as start_date, operating_date as end_date, *,
        false as is_known, 1 as row_count
    from moved
    union all by name
    select count(*) - (select count(*) from moved) as row_count, true as is_known
    from intermediate.int_confirmed_baselines having row_count > 0
  rules:
    - code: confirmed_baseline_moved
      section: Manual 11, 10.4.2
      severity: doubt
      description: A denied or withdrawn day enters a confirmed settlement's basis only if it is known to have come first.
      column: is_known
      message: >
        {start_date} is confirmed, and its basis days include {other_day}, which was {other_status} on an unknown
        date. If that came after the filing, it was still a curtailment day. Give its decided_on.
