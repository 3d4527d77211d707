{{ config(materialized='view') }}

-- Days whose economic settlement is pending or confirmed (Manual 11, 10.4.2), or still estimated.

select distinct
    registration_id,
    operating_date
from {{ ref('int_claims') }}
where kind = 'economic' and status not in ('denied', 'withdrawn', 'expired')
