select
    operating_date,
    month,
    delivery_year,
    iso_weekday,
    day_type,
    holiday,
    is_business_day,
    cast(hours_in_day as int) as hour_count
from {{ ref('int_calendar_days') }}
