select
    provider,
    coalesce(zone, 'unknown') as zone,
    item,
    subject,
    operating_date,
    status,
    payment_usd,
    fee_share,
    uncapped_usd,
    earlier_usd,
    cap_usd,
    cast(fee_usd as decimal(18, 2)) as fee_usd
from {{ ref('int_special_member_fees') }}
