{{ config(materialized='view') }}

-- Each test day is a simulated event, in HE14-19 unless PJM approves others (Manual 11, 10.2.5).

select
    'certification' as purpose,
    days.registration_id as reference,
    days.subject_id,
    days.operating_date,
    methods.cbl_method,
    hours.hour_start_utc,
    cast(null as timestamp) as adjust_before_utc
from {{ ref('int_certification_days') }} as days
cross join {{ ref('int_certification_methods') }} as methods
cross join {{ source('run', 'settings') }} as settings
inner join {{ ref('int_calendar_hours') }} as hours on days.operating_date = hours.operating_date
where
    days.is_test_day
    and methods.predicts_load
    and hours.hour_ending >= settings.certification_first_hour_ending
    and hours.hour_ending <= settings.certification_last_hour_ending
