select
    carried.month,
    cast(months.version as int) as version,
    {{ amount_columns('carried') }},
    carried.status,
    carried.stated_usd as amount_usd,
    carried.finding_id
from {{ ref('int_amounts_to_carry') }} as carried
inner join {{ ref('int_statement_months') }} as months on carried.month = months.month
where carried.is_carried
