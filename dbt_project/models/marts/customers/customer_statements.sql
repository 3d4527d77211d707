{% set cover = [
    'sender', 'other_months_usd', 'paid_usd', 'last_paid_on', 'due_usd', 'balance_status',
    'signed_by', 'note',
] %}

with covers as (
    {{ kept_and_new(
        'customer_covers', 'int_new_customer_covers', ['month', 'customer', 'version'] + cover
    ) }}
),

totals as (
    select
        month,
        customer,
        version,
        is_latest,
        as_of_date,
        cast(sum(customer_usd) as decimal(18, 2)) as customer_usd,
        cast(sum(change_usd) as decimal(18, 2)) as change_usd,
        cast(sum(case when is_estimate then customer_usd else 0 end) as decimal(18, 2))
            as estimated_usd,
        cast(sum(case when is_carried then customer_usd else 0 end) as decimal(18, 2))
            as carried_usd,
        count(*) - count(customer_usd) as held_count,
        count(*) as row_count,
        {{ listed('provider') }} as providers
    from {{ ref('customer_statement_details') }}
    group by month, customer, version, is_latest, as_of_date
)

select
    totals.month,
    totals.customer,
    totals.version,
    totals.is_latest,
    totals.as_of_date,
    totals.customer_usd,
    totals.change_usd,
    totals.estimated_usd,
    totals.carried_usd,
    totals.held_count,
    totals.row_count,
    coalesce(covers.sender, totals.providers) as sender,
{% for column in cover[1:] %}
covers.{{ column }}{{ ',' if not loop.last }}
{% endfor %}
from totals
left join covers
    on
        totals.month = covers.month
        and totals.customer = covers.customer
        and totals.version = covers.version
