-- A payment is in doubt if a doubt names its customer and its day.

select
    payments.customer,
    payments.paid_on,
    payments.amount_usd,
    payments.reference,
    coalesce(
        min(doubts.rule), case when payments.paid_on > run.as_of_date then 'after_as_of' end, 'ok'
    ) as status,
    payments.file,
    payments.line
from {{ ref('stg_payments') }} as payments
cross join {{ source('run', 'as_of') }} as run
left join {{ ref('int_doubts') }} as doubts
    on
        payments.customer = doubts.held_id
        and doubts.held_kind = 'customer'
        and {{ is_doubted_on('doubts', 'payments.paid_on') }}
where not payments.is_dropped
group by
    payments.customer, payments.paid_on, payments.amount_usd, payments.reference, payments.file,
    payments.line, run.as_of_date
