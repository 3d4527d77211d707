select
    resource_id,
    operating_date,
    lower_mw,
    upper_mw,
    price_usd_per_mwh,
    file,
    cast(line as bigint) as line
from {{ ref('stg_dr_offers') }}
where refused_by is null
