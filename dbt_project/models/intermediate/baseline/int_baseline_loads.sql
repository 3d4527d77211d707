{{ config(materialized='view') }}

-- The engine's working, for a request that has a baseline: the load in each hour that it read, on
-- each day used. The event day's own rows have no `candidate_date`, and carry the hour's baseline.

select
    {{ request_key('requests') }},
    slots.role,
    slots.hour_start_utc,
    loads.candidate_date,
    loads.read_at_utc,
    loads.kwh,
    case when loads.candidate_date is null then slots.unadjusted_kwh end as unadjusted_kwh
from {{ ref('int_baseline_slot_loads') }} as loads
inner join {{ ref('int_baseline_requests') }} as requests on loads.request_id = requests.request_id
inner join {{ ref('int_baseline_outcomes') }} as outcomes on loads.request_id = outcomes.request_id
inner join {{ ref('int_baseline_slot_means') }} as slots
    on
        loads.request_id = slots.request_id
        and loads.role = slots.role
        and loads.hour_start_utc = slots.hour_start_utc
where outcomes.status = 'ok'
