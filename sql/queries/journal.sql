-- What is each month's journal? Debits equal credits in each entry, and so in each month.
-- A version of a statement posts only its change, so an entry that has been booked never moves.
-- Payments fall in the month in which they were made. One that is in doubt goes to suspense.
with postings as (
    select
        month, as_of_date as posted_on, 'PJM statement, version ' || version as entry,
        'Receivable from PJM' as debited,
        case when regexp_matches(item, '(charge|penalty|fee)$') then 'Charges: ' else 'Revenue: ' end
        || replace(area, 'prd', 'PRD') as credited,
        lines.change_usd as amount_usd
    from marts.statement_lines as lines
    inner join (select month, version, as_of_date from marts.statements) using (month, version)
    union all
    select
        month, as_of_date, 'Customers'' statements', 'Customers'' share', 'Payable to customers',
        change_usd
    from marts.customer_statements
    union all
    select
        date_trunc('month', paid_on)::date, paid_on, 'Payments',
        if(status = 'ok', 'Payable to customers', 'Suspense: payments in doubt'), 'Cash', amount_usd
    from marts.customer_payments
    where paid_on <= (select as_of_date from marts.publication)
),

sides as (
    select month, posted_on, entry, debited as account, amount_usd from postings
    union all
    select month, posted_on, entry, credited, -amount_usd from postings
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
