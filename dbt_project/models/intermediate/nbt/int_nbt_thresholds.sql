-- The threshold that prices each month's settlements, and where it came from.

select
    month,
    nbt_usd_per_mwh,
    nbt_source
from {{ ref('nbt_months') }}
where nbt_source is not null
