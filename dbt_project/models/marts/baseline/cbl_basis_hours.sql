{{ config(materialized='patched', meta={
    'partitions': 'intermediate.int_baseline_versions',
    'partition_by': {'reference': '{}.registration_id', 'operating_date': '{}.operating_date'},
    'compression': {},
}) }}

select
    loads.reference as registration_id,
    loads.operating_date,
    slots.role,
    {{ at_utc_hour('loads.operating_date', 'slots.utc_hour') }} as hour_start_utc,
    loads.candidate_date,
    loads.read_at_utc,
    loads.kwh
from {{ ref('int_baseline_slot_loads') }} as loads
inner join {{ ref('int_baseline_outcomes') }} as outcomes on loads.request_id = outcomes.request_id
left join {{ ref('int_baseline_slots') }} as slots
    on loads.pattern_id = slots.pattern_id and loads.slot_number = slots.slot_number
where loads.purpose = 'economic' and loads.candidate_date is not null and outcomes.status = 'ok'
