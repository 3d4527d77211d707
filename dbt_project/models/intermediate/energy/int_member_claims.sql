{{ config(materialized='view') }}

-- All that economic settlement takes from a claim, so that nothing else redoes its day.

select
    resource_id,
    registration_id,
    operating_date,
    resource_status,
    final_reason,
    forfeit_reason
from {{ ref('int_claims') }}
where kind = 'economic'
