-- How much did each restatement move for each provider, and because of what?
select
    strftime(month, '%Y-%m') as month,
    version,
    provider,
    cause,
    count(*) as amount_count,
    sum(change_usd) as change_usd
from marts.statement_details
where change_kind is not null
group by all
order by all
