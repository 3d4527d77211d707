select
    hours.hour_start_utc,
    hours.operating_date,
    hours.hour_ending,
    hours.is_repeated_hour,
    days.month,
    days.delivery_year,
    days.iso_weekday,
    days.day_type,
    days.holiday,
    days.is_business_day
from {{ ref('int_calendar_hours') }} as hours
inner join {{ ref('int_calendar_days') }} as days on hours.operating_date = days.operating_date
