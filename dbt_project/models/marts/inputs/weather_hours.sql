select
    weather.station,
    weather.hour_start_utc,
    calendar.operating_date,
    calendar.hour_ending,
    {{ comparable('weather.temperature_f') }} as temperature_f
from {{ ref('int_weather_hours') }} as weather
inner join {{ ref('int_calendar_hours') }} as calendar
    on weather.hour_start_utc = calendar.hour_start_utc
