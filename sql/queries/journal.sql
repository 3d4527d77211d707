-- What is each month's journal? Debits equal credits in each entry, and so in each month.
-- A version of a statement posts only its change, so an entry that has been booked never moves.
-- Payments fall in the month in which they were made. One that is in doubt goes to suspense.
with postings as (
    select
        lines.month,
        statements.as_of_date as posted_on,
        'PJM statement, version ' || lines.version as entry,
        'Receivable from PJM' as debited,
        case
            when regexp_matches(lines.item, '(charge|penalty|fee)$') then 'Charges: '
            else 'Revenue: '
        end
        || replace(lines.area, 'prd', 'PRD') as credited,
        lines.change_usd as amount_usd
    from marts.statement_lines as lines
    inner join marts.statements as statements
        on lines.month = statements.month and lines.version = statements.version
    union all
    select
        month,
        as_of_date as posted_on,
        'Customers'' statements' as entry,
        'Customers'' share' as debited,
        'Payable to customers' as credited,
        change_usd as amount_usd
    from marts.customer_statements
    union all
    select
        date_trunc('month', paid_on)::date as month,
        paid_on as posted_on,
        'Payments' as entry,
        if(status = 'ok', 'Payable to customers', 'Suspense: payments in doubt') as debited,
        'Cash' as credited,
        amount_usd
    from marts.customer_payments
    where paid_on <= (select publication.as_of_date from marts.publication)
),

sides as (
    select
        month,
        posted_on,
        entry,
        debited as account,
        amount_usd
    from postings
    union all
    select
        month,
        posted_on,
        entry,
        credited as account,
        -amount_usd as amount_usd
    from postings
)

select
    strftime(month, '%Y-%m') as month,
    posted_on,
    entry,
    account,
    greatest(sum(amount_usd), 0) as debit_usd,
    greatest(-sum(amount_usd), 0) as credit_usd
from sides
group by month, posted_on, entry, account
having sum(amount_usd) <> 0
order by month, posted_on, entry, debit_usd = 0, account
