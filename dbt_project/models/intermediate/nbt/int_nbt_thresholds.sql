-- The threshold that prices each month's settlements, and where it came from.

select
    month,
    posted_usd_per_mwh as nbt_usd_per_mwh,
    'posted' as nbt_source
from {{ ref('stg_nbt_prices') }}
