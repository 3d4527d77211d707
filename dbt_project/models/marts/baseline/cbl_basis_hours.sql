{{ config(materialized='patched', meta={
    'partitions': 'intermediate.int_baseline_versions',
    'partition_by': {'reference': '{}.registration_id', 'operating_date': '{}.operating_date'},
}) }}

select
    reference as registration_id,
    operating_date,
    role,
    hour_start_utc,
    candidate_date,
    read_at_utc,
    kwh
from {{ ref('int_baseline_loads') }}
where purpose = 'economic' and candidate_date is not null
