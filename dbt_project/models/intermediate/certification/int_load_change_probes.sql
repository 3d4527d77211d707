{{ config(materialized='patched', meta={
    'partitions': 'intermediate.int_load_change_days',
    'partition_by': {'subject_id': '{}.subject_id', 'operating_date': '{}.operating_date'},
}) }}

-- Any run of over twenty days takes in Wednesdays, so only they are read for every registration.

with wednesdays as (
    select * from {{ ref('int_load_change_days') }} as days
    where
        days.iso_weekday = 3
        and {{ is_stale('days', ['subject_id', 'operating_date'], ['int_load_change_probes']) }}
),

dates as (
    select operating_date from wednesdays
    union distinct
    select {{ add_days('operating_date', -28) }} as operating_date from wednesdays
),

readings as (
    select
        meter.location_id,
        meter.hour_start_utc,
        meter.kwh
    from {{ ref('meter_hours') }} as meter
    semi join dates on meter.operating_date = dates.operating_date
)

{{ with_movement('wednesdays', 'readings') }}
