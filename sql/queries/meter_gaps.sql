-- Which locations lack readings between their first and last, and how fresh is each?
select
    locations.location_id,
    min(readings.operating_date) as first_date,
    max(readings.operating_date) as last_date,
    date_diff('hour', min(readings.hour_start_utc), max(readings.hour_start_utc)) + 1
    - count(readings.kwh) as missing_hours
from marts.dim_locations as locations
left join marts.meter_hours as readings
    on locations.location_id = readings.location_id and readings.kwh is not null
group by locations.location_id
order by missing_hours desc nulls first, locations.location_id asc
