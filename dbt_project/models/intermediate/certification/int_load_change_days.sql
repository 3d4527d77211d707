-- Any run of over twenty days takes in Wednesdays, so only they are read for every location, each
-- with the same day four weeks earlier. The version changes with either day's readings.

select
    later_day.operating_date,
    {{ version_of(['later_day.version', 'earlier_day.version']) }} as version
from {{ ref('stg_meter_day_versions') }} as later_day
inner join {{ ref('int_calendar_days') }} as days on later_day.operating_date = days.operating_date
inner join {{ ref('stg_meter_day_versions') }} as earlier_day
    on {{ add_days('days.operating_date', -28) }} = earlier_day.operating_date
where days.iso_weekday = 3
