{{ config(meta={'keep_in': 'customer_covers'}) }}

-- The sender, balance and signature of each customer's statement that this run closes. A desk that
-- records no payments has no balance to state: all that it has ever stated would look unpaid.

with closing as (
    select
        month,
        customer,
        version,
        coalesce(sum(customer_usd), 0) as month_usd
    from {{ ref('int_new_customer_details') }}
    group by month, customer, version
),

payment_files as (
    select count(*) > 0 as are_kept from {{ source('run', 'loads') }}
    where feed = 'payments' and state = 'current'
)

select
    closing.month,
    closing.customer,
    closing.version,
    nullif(settings.sender, '') as sender,
    cast(balances.stated_usd - closing.month_usd as decimal(18, 2)) as other_months_usd,
    case when payment_files.are_kept then balances.paid_usd end as paid_usd,
    case when balances.status = 'ok' then balances.last_paid_on end as last_paid_on,
    case when payment_files.are_kept then balances.due_usd end as due_usd,
    case
        when payment_files.are_kept or balances.status <> 'ok' then balances.status
        else 'no_payments'
    end as balance_status,
    nullif(signer.argument, '') as signed_by,
    nullif(reason.argument, '') as note
from closing
inner join {{ ref('customer_balances') }} as balances on closing.customer = balances.customer
cross join {{ source('run', 'sender') }} as settings
cross join payment_files
left join {{ source('run', 'task_close_signer') }} as signer on true
left join {{ source('run', 'task_close_note') }} as reason on true
