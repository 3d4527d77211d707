- judges: marts.site_amounts
  by_day: operating_date
  query: |
    with sides as (
        select provider, zone, item, subject, operating_date, amount_usd, false as is_part
        from marts.amounts
        union all
        select provider, zone, item, subject, operating_date, amount_usd, true
        from marts.site_amounts
    ),
    judged as (
        select
            concat_ws(' ', provider, zone, item, sides.subject, operating_date) as amount, operating_date,
            sum(amount_usd) filter (not is_part) as whole_usd,
            sum(amount_usd) filter (is_part) as parts_usd,
            whole_usd is not distinct from parts_usd and count(distinct is_part) = 2
                and count(amount_usd) in (0, count(*)) as adds_up
        from sides group by provider, zone, item, sides.subject, operating_date
    )
    select amount as subject, operating_date, whole_usd, parts_usd, adds_up, 1 as row_count
    from judged where not adds_up
    union all by name
    select operating_date, adds_up, count(*) as row_count from judged where adds_up group by all
  rules:
    - code: site_amounts_do_not_add_up
      section: Product guarantee
      severity: error
      description: An amount's sites add up to it to the cent, and are held if and only if it is.
      column: adds_up
      message: The amount is {whole_usd}, and its sites come to {parts_usd}.

- judges: intermediate.int_contract_spans
  feed: contracts
  query: |
    select
        location_id as subject, start_date, end_date, file, line, contract_count, named_customers,
        location_id in (select location_id from staging.stg_locations) as is_known_location
    from intermediate.int_contract_spans where contract_count > 0
  rules:
    - code: contracts_overlap
      section: Input format
      severity: warning
      description: A location has one contract at a time.
      column: contract_count
      expect: to_be_between
      arguments: {max_value: 1}
      message: >
        It has {contract_count} contracts from {start_date} to {end_date}, with {named_customers}, so no
        customer is paid for those days. End one before the next starts.
    - code: contract_location_unknown
      section: Input format
      severity: warning
      description: A contract is for a listed location.
      column: is_known_location
      message: It is not in the locations feed, so {named_customers} gets nothing for it. Check its id.

- judges: marts.site_amounts
  feed: contracts
  query: |
    with sites as (
        select
            location_id,
            min(operating_date) filter (customer_status = 'no_contract') as start_date,
            max(operating_date) filter (customer_status = 'no_contract') as end_date,
            min(operating_date) filter (customer_status = 'site_share_unknown') as unknown_from
        from marts.site_amounts
        where customer_status in ('no_contract', 'site_share_unknown')
            and exists (from staging.stg_contracts)
        group by all
    )
    select
        location_id as subject, start_date, end_date, unknown_from,
        start_date is null and location_id in (select location_id from staging.stg_contracts)
            as has_contract,
        coalesce(' for its amounts from ' || start_date || ' to ' || end_date, '') as days
    from (select location_id from staging.stg_locations) full join sites using (location_id)
    where exists (from staging.stg_contracts)
  rules:
    - code: no_contract
      section: Input format
      severity: warning
      description: Where there are contracts, each location has one, on every day with an amount.
      column: has_contract
      message: It has no contract{days}, so no customer is paid for it. Add one.
    - code: site_share_unknown
      section: Product guarantee
      severity: warning
      description: The nominated values by which a customer's amount is shared are all known.
      column: unknown_from
      expect: to_be_null
      message: >
        From {unknown_from} it shares an amount with a location whose nomination or registration is
        missing or held, so its customer's part is held. Mend that location.

- judges: intermediate.int_customer_differences
  query: |
    select
        'customers of ' || strftime(month, '%Y-%m') as subject,
        strftime(month, '%Y-%m') as month_name, count(distinct customer) as customer_count,
        format('{:,.2f}', coalesce(sum(differences.change_usd), 0)) as change
    from (select distinct month from marts.statements)
    left join (from intermediate.int_customer_differences where not is_closing) as differences
        using (month)
    group by month
  rules:
    - code: customer_statements_drifted
      section: Product guarantee
      severity: warning
      description: In a closed month, each customer is still owed what its latest statement says.
      column: customer_count
      expect: to_be_between
      arguments: {max_value: 0}
      message: >-
        {customer_count} customers are not as stated, by {change} dollars in all.
        `negawatt close {month_name}` states them again.
