{{ by_day() }}

select
    requests.reference as registration_id,
    requests.operating_date,
    hours.role,
    hours.hour_start_utc,
    calendar.hour_ending,
    hours.metered_kwh,
    hours.unadjusted_kwh as unadjusted_cbl_kwh,
    weather.temperature_f,
    weather.basis_temperature_f
from {{ ref('int_baseline_13_unadjusted') }} as hours
inner join {{ ref('int_baseline_requests') }} as requests on hours.request_id = requests.request_id
inner join {{ ref('int_baseline_15_status') }} as outcomes on hours.request_id = outcomes.request_id
inner join {{ ref('int_calendar_hours') }} as calendar
    on hours.hour_start_utc = calendar.hour_start_utc
left join {{ ref('int_baseline_14_weather') }} as weather
    on hours.request_id = weather.request_id and hours.hour_number = weather.hour_number
where requests.purpose = 'economic' and outcomes.status = 'ok'
