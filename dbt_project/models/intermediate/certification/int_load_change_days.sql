-- Any run of over twenty days takes in Wednesdays, so only they are read for every location, each
-- with the same day four weeks earlier. The version changes with either day's readings.

select
    days.operating_date,
    {{ version_of(['later_day.version', 'earlier_day.version']) }} as version
from {{ ref('int_calendar_days') }} as days
left join {{ ref('stg_meter_day_versions') }} as later_day
    on days.operating_date = later_day.operating_date
left join {{ ref('stg_meter_day_versions') }} as earlier_day
    on {{ add_days('days.operating_date', -28) }} = earlier_day.operating_date
where days.iso_weekday = 3
