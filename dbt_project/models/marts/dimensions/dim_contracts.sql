select
    location_id,
    customer,
    start_date,
    end_date,
    revenue_share,
    penalty_share,
    refused_by,
    file,
    cast(line as bigint) as line
from {{ ref('stg_contracts') }}
