{{ config(materialized='view') }}

-- The rule against a member's own standing or dispatch, which keeps its day out of the market.

select
    resource_id,
    registration_id,
    operating_date,
    substring(min(priority || rule), 2) as rule
from {{ ref('int_energy_holds') }}
where kind = 'economic' and reached_by = 'own' and part = 'reduction'
group by resource_id, registration_id, operating_date
