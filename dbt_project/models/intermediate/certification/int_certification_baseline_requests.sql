select * from {{ ref('int_economic_baseline_requests') }}
where false
