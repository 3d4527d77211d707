{{ config(materialized='patched', meta={
    'partitions': 'intermediate.int_baseline_versions',
    'partition_by': {'reference': '{}.registration_id', 'operating_date': '{}.operating_date'},
}) }}

select
    loads.reference as registration_id,
    loads.operating_date,
    loads.role,
    loads.hour_start_utc,
    calendar.hour_ending,
    loads.kwh as metered_kwh,
    loads.unadjusted_kwh as unadjusted_cbl_kwh,
    hours.temperature_f,
    hours.basis_temperature_f
from {{ ref('int_baseline_loads') }} as loads
inner join {{ ref('int_calendar_hours') }} as calendar
    on loads.hour_start_utc = calendar.hour_start_utc
left join {{ ref('int_baseline_hours') }} as hours
    on
        {{ same_request('loads', 'hours') }}
        and loads.hour_start_utc = hours.hour_start_utc
        and hours.temperature_f is not null
where loads.purpose = 'economic' and loads.candidate_date is null
