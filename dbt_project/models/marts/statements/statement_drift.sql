select
    restated.month,
    cast(months.version as int) as version,
    restated.provider,
    restated.zone,
    restated.item,
    restated.subject,
    restated.operating_date,
    restated.status,
    cast(restated.amount_usd as decimal(18, 2)) as amount_usd,
    restated.previous_amount_usd,
    cast(restated.change_usd as decimal(18, 2)) as change_usd,
    restated.change_kind,
    restated.changed_quantities,
    restated.cause
from {{ ref('int_statement_restatements') }} as restated
inner join {{ ref('int_statement_months') }} as months on restated.month = months.month
where not months.is_closing
