{{ config(materialized='patched', meta={
    'partitions': 'intermediate.int_baseline_versions',
    'partition_by': {'reference': '{}.registration_id', 'operating_date': '{}.operating_date'},
    'compression': {},
}) }}

select
    requests.reference as registration_id,
    requests.operating_date,
    slots.role,
    slots.hour_start_utc,
    calendar.hour_ending,
    slots.metered_kwh,
    slots.unadjusted_kwh as unadjusted_cbl_kwh,
    weather.temperature_f,
    weather.basis_temperature_f
from {{ ref('int_baseline_slot_means') }} as slots
inner join {{ ref('int_baseline_requests') }} as requests on slots.request_id = requests.request_id
inner join {{ ref('int_baseline_outcomes') }} as outcomes on slots.request_id = outcomes.request_id
inner join {{ ref('int_calendar_hours') }} as calendar
    on slots.hour_start_utc = calendar.hour_start_utc
left join {{ ref('int_baseline_weather') }} as weather
    on slots.request_id = weather.request_id and slots.slot_number = weather.slot_number
where requests.purpose = 'economic' and outcomes.status = 'ok'
