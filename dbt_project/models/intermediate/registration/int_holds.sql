-- What the staging checks' errors keep out of settlement. No dates means every day.

select distinct
    held_kind,
    held_id,
    coalesce(start_date, cast('1900-01-01' as date)) as start_date,
    coalesce(end_date, cast('9999-01-01' as date)) as end_date,
    rule
from {{ source('checks', 'staging_breaches') }}
where severity = 'error'
