{{ config(materialized='view') }}

-- All of a certification's simulated events are worked out together, on the day that it is for.

select
    terms.*,
    cast(task.argument as date) as work_date
from ({{ baseline_terms(ref('int_certification_baseline_requests')) }}) as terms
cross join {{ source('run', 'task_certify') }} as task
