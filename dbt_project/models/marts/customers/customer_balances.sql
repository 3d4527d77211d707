-- A customer is due what the latest version of each of its statements comes to, less what it has
-- been paid up to the as-of date. All months are one account, so a charge that the customer has not
-- paid is set against its later credits. (An assumption.)
-- A refused file of payments that names nobody may be about anybody.

with entries as (
    select
        customer,
        coalesce(customer_usd, 0) as stated_usd,
        0 as paid_usd,
        case when customer_usd is null then 1 else 0 end as held_count,
        cast(null as date) as paid_on
    from {{ ref('customer_statement_details') }}
    where is_latest
    union all
    select
        payments.customer,
        0 as stated_usd,
        payments.amount_usd as paid_usd,
        0 as held_count,
        payments.paid_on
    from {{ ref('customer_payments') }} as payments
    inner join {{ source('run', 'as_of') }} as run on payments.paid_on <= run.as_of_date
    union all
    select
        customer,
        0 as stated_usd,
        0 as paid_usd,
        0 as held_count,
        cast(null as date) as paid_on
    from {{ ref('stg_contracts') }}
),

totals as (
    select
        customer,
        sum(stated_usd) as stated_usd,
        case when count(paid_usd) = count(*) then sum(paid_usd) end as paid_usd,
        sum(held_count) as held_count,
        max(paid_on) as last_paid_on
    from entries
    group by customer
),

doubts as (
    select
        held_id as customer,
        rule,
        finding_id
    from {{ ref('int_doubts') }}
    where held_kind = 'customer'
    union all
    select
        totals.customer,
        unread.rule,
        unread.finding_id
    from totals
    cross join {{ source('run', 'doubtful_rows') }} as unread
    where unread.feed = 'payments' and unread.held_kind is null
)

select
    totals.customer,
    cast(totals.stated_usd as decimal(18, 2)) as stated_usd,
    cast(case when doubts.rule is null then totals.paid_usd end as decimal(18, 2)) as paid_usd,
    cast(
        case when doubts.rule is null then totals.stated_usd - totals.paid_usd end as decimal(18, 2)
    ) as due_usd,
    coalesce(doubts.rule, case when totals.paid_usd is null then 'payment_too_large' end, 'ok')
        as status,
    doubts.finding_id,
    cast(totals.stated_usd - totals.paid_usd as decimal(18, 2)) as provisional_usd,
    cast(totals.held_count as bigint) as held_count,
    totals.last_paid_on
from totals
left join doubts on totals.customer = doubts.customer
qualify row_number() over (
        partition by totals.customer order by doubts.rule nulls last, doubts.finding_id nulls last
    ) = 1
