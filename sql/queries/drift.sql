-- Which amounts of a closed month have moved since its latest statement, and what moved them?
select
    operating_date,
    provider,
    subject,
    item,
    previous_amount_usd as stated_usd,
    amount_usd,
    change_usd,
    coalesce(changed_quantities, change_kind) as what,
    cause
from marts.statement_drift
order by abs(change_usd) desc, operating_date asc, subject asc, item asc
