-- What cannot be paid yet, and why?
select
    status,
    provider,
    subject,
    min(operating_date) as first_date,
    max(operating_date) as last_date,
    string_agg(distinct item, ', ' order by item) as items
from marts.amounts
where amount_usd is null
group by all
order by all
