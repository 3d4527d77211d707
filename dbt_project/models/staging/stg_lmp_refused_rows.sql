{{ by_day('interval_start_utc') }}

-- These go by day, so that finding what they hold takes no reading of every price on file.

select
    prices.load_id,
    prices.line,
    prices.pnode_id,
    prices.interval_start_utc
from {{ source('raw', 'lmp') }} as prices
inner join {{ ref('stg_lmp_refusals') }} as refusals
    on prices.load_id = refusals.load_id and prices.line = refusals.line
