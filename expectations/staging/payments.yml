# A payment to an unknown name also holds the customer that it probably means: the nearest of those
# that are spelt alike, begin alike or are two letters away. `Store 12` is no slip for `Store 13`, nor
# `Plant A` for `Plant B`: a name that differs only in such a label is another customer's. That is
# sought for the first 200 names, since the work grows with both counts.
- judges: staging.stg_payments
  feed: payments
  holds: balance
  query: |
    with payments as (from staging.stg_payments where not is_dropped),
    spelt as (
        select
            customer, is_known, $plain(customer) as plain,
            regexp_replace(lower(customer), '\d+|\b[a-z]\b', '#', 'g') as unlabelled
        from (
            (select distinct customer, false as is_known from payments where not is_known_customer order by all limit 200)
            union select customer, true from staging.stg_contracts
        )
    ),
    strays as (from spelt where not is_known),
    known as (from spelt where is_known),
    meant as (
        select
            strays.customer, known.customer as meant,
            levenshtein(strays.plain[:100], known.plain[:100]) as distance
        from strays, known
        where (distance = 0 or strays.unlabelled <> known.unlabelled) and (
            distance <= 2 and distance * 3 < length(strays.plain)
            or starts_with(known.plain, strays.plain) and length(strays.plain) >= 4
            or starts_with(strays.plain, known.plain) and length(known.plain) >= 4
        )
        qualify distance = min(distance) over (partition by strays.customer)
    )
    select
        customer as subject, file, line, is_known_customer, paid_on as start_date, paid_on as end_date,
        amount_usd as doubted, unnest(list_append(coalesce(names, []), customer)) as held_id,
        coalesce(' It may mean ' || array_to_string(names[:3], ' or ') || '.', '') as nearest
    from payments
    left join (select customer, list(meant order by meant) as names from meant group by all) using (customer)
  rules:
    - code: payment_customer_unknown
      section: Input format
      severity: doubt
      description: A payment is to a customer that has a contract or a statement.
      column: is_known_customer
      message: >
        The payment of {start_date} is to {subject}, which has no contract or statement.{nearest}
        Write the name as the contracts do.

# One reference may cover several lines of one file and day, and may be used again to reverse a payment.
- judges: staging.stg_payments
  feed: payments
  holds: balance
  query: |
    with compared as (
        select
            *,
            not is_dropped and count(*) over alike > greatest(count(distinct reference) over alike, 1)
                as is_alike,
            not is_dropped and reference is not null and count(distinct (file, paid_on)) over referenced > 1
                as shares_reference,
            min(file || ', line ' || line) over alike as first_alike,
            max(file || ', line ' || line) over alike as last_alike,
            min(file || ', line ' || line) over referenced as first_referenced,
            max(file || ', line ' || line) over referenced as last_referenced,
            count(*) over alike as alike_count
        from staging.stg_payments
        window
            alike as (partition by is_dropped, customer, paid_on, amount_usd),
            referenced as (partition by is_dropped, customer, reference, sign(amount_usd))
    )
    select
        customer as subject, customer as held_id, file, line, paid_on as start_date, paid_on as end_date,
        concat_ws(' ', amount_usd, alike_count) as doubted, amount_usd,
        not (is_alike or shares_reference) as stands_once,
        if(is_alike, 'day and amount', 'reference') as shared,
        if(is_alike, first_alike, first_referenced) as one, if(is_alike, last_alike, last_referenced) as other,
        not is_dropped as is_kept,
        is_dropped or coalesce(abs(amount_usd) < 1e8, false) as is_plausible
    from compared
  rules:
    - code: payment_repeated
      section: Input format
      severity: doubt
      description: No two payments to a customer share a reference, or a day and amount with no references to tell them apart.
      column: stands_once
      message: >
        Two payments to {subject} have the same {shared}, in {one} and in {other}. Both count. If they
        are one, delete a row; if they are two, give each its own reference.
    - code: payment_dropped
      section: Input format
      severity: doubt
      description: A file of payments that is saved again keeps its earliest and latest payments.
      column: is_kept
      message: >
        The payment of {amount_usd} dollars to {subject} on {start_date} is only in an earlier version of this
        file, and no longer counts. If it was made, put it back, or in a file of its own.
    - code: payment_too_large
      section: Input format
      severity: doubt
      description: A payment is under $100 million.
      column: is_plausible
      message: The payment to {subject} on {start_date} is $100 million or more. Check its amount.

- judges: staging.stg_payments
  feed: payments
  query: |
    select customer as subject, file, line, paid_on, paid_on <= as_of_date as is_past
    from staging.stg_payments, run.as_of where not is_dropped
  rules:
    - code: payment_after_as_of
      section: Input format
      severity: warning
      description: A payment is dated on or before the as-of date.
      column: is_past
      message: It is dated {paid_on}, and is left out of the balance until then.
