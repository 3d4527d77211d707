-- The payments of each file's latest version. One that several files give alike, as overlapping
-- exports do, is taken from the latest, if it has a reference to know it by.
--
-- A payment that a file lost when it was saved again was corrected or deleted, if it lies within
-- the days of the next version. Outside them, the file's name may only have been used again, so the
-- payment is listed with `is_dropped`. It does not count, and is a doubt.

{% set payment = 'loaded.customer, loaded.paid_on, loaded.amount_usd, loaded.reference' %}

with versions as (
    select
        load_id,
        lead(load_id) over (partition by file order by precedence) as next_load_id
    from {{ source('run', 'loads') }}
    where feed = 'payments' and state = 'current'
),

loaded as (
    select
        given.*,
        versions.next_load_id
    from {{ source('raw', 'payments') }} as given
    inner join versions on given.load_id = versions.load_id
),

standing as (
    select loaded.* from loaded
    where loaded.next_load_id is null
    qualify
        loaded.reference is null
        or loaded.precedence = max(loaded.precedence) over (partition by {{ payment }})
),

spans as (
    select
        load_id,
        min(paid_on) as first_date,
        max(paid_on) as last_date
    from loaded
    group by load_id
),

dropped as (
    select loaded.*
    from loaded
    left join spans on loaded.next_load_id = spans.load_id
    anti join standing
        on
            loaded.amount_usd = standing.amount_usd
            and loaded.customer = standing.customer
            and (loaded.paid_on = standing.paid_on or loaded.reference = standing.reference)
    where
        loaded.next_load_id is not null
        and not coalesce(loaded.paid_on between spans.first_date and spans.last_date, false)
    qualify loaded.precedence = max(loaded.precedence) over (partition by {{ payment }})
),

customers as (
    select customer from {{ source('raw', 'contracts') }}
    union distinct
    select customer from {{ source('kept', 'customer_details') }}
)

{% for rows in ['standing', 'dropped'] %}
{{ 'union all' if not loop.first }}
select
    payments.customer,
    payments.paid_on,
    -- No payment is a trillion dollars, and a few that were would overflow a balance.
    {{ cents('case when abs(payments.amount_usd) < 1e12 then payments.amount_usd end') }}
        as amount_usd,
    payments.reference,
    payments.next_load_id is not null as is_dropped,
    customers.customer is not null as is_known_customer,
    payments.file,
    cast(payments.line as bigint) as line
from {{ rows }} as payments
left join customers on payments.customer = customers.customer
{% endfor %}
