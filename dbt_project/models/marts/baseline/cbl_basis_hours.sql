{{ by_day() }}

select
    loads.reference as registration_id,
    loads.operating_date,
    hours_read.role,
    {{ at_utc_hour('loads.operating_date', 'hours_read.utc_hour') }} as hour_start_utc,
    loads.candidate_date,
    loads.read_at_utc,
    loads.kwh
from {{ ref('int_baseline_request_loads') }} as loads
inner join {{ ref('int_baseline_15_status') }} as outcomes on loads.request_id = outcomes.request_id
left join {{ ref('int_baseline_11_hours_read') }} as hours_read
    on loads.hour_group_id = hours_read.hour_group_id and loads.hour_number = hours_read.hour_number
where
    loads.purpose = 'economic'
    and loads.candidate_date is not null
    and (outcomes.status = 'ok' or outcomes.has_basis)
