{{ config(meta={'keep_in': 'customer_details'}) }}

-- A customer's versions are its own: a mended contract restates that customer, and neither PJM's
-- statement nor anybody else's.

select
    differences.month,
    differences.customer,
    cast(differences.stated_version + 1 as int) as version,
    cast(coalesce(closing.version, months.version) as int) as statement_version,
    run.as_of_date,
    {{ amount_columns('differences') }},
    differences.location_id,
    differences.registration_id,
    differences.status,
    differences.amount_usd,
    differences.customer_share,
    cast(differences.customer_usd as decimal(18, 2)) as customer_usd,
    differences.previous_usd,
    cast(differences.change_usd as decimal(18, 2)) as change_usd,
    case when differences.stated_version > 0 then differences.change_kind end as change_kind,
    differences.is_carried,
    differences.is_estimate,
    closing.version is not null as is_closed_with_month,
    differences.contract_file,
    differences.contract_line
from {{ ref('int_customer_differences') }} as differences
inner join {{ ref('int_statement_months') }} as months on differences.month = months.month
left join {{ ref('int_new_statements') }} as closing on differences.month = closing.month
cross join {{ source('run', 'as_of') }} as run
where months.is_closing
