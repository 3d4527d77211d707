-- The readings that an emergency settlement rests on (Manual 11, 10.4.1): those of its own days and
-- of each day that its baseline reads, for every location that the baseline measures. A borrowed
-- economic baseline may measure locations that were not called.

with baselines as (
    select distinct
        calls.registration_id,
        calls.event_date,
        calls.operating_date,
        calls.status,
        coalesce(members.location_id, calls.location_id) as location_id,
        answers.read_dates,
        cast(substring(answers.read_dates, 1, 10) as date) as first_date
    from {{ ref('int_emergency_location_hours') }} as calls
    left join {{ ref('int_emergency_baselines') }} as chosen
        on
            calls.event_id = chosen.event_id
            and calls.registration_id = chosen.registration_id
            and calls.location_id = chosen.location_id
            and calls.hour_start_utc = chosen.hour_start_utc
    left join {{ ref('int_baseline_hours') }} as answers
        on
            answers.purpose = 'emergency'
            and chosen.reference = answers.reference
            and chosen.subject_id = answers.subject_id
            and calls.hour_start_utc = answers.hour_start_utc
    left join {{ ref('int_baseline_01_locations') }} as members
        on chosen.subject_id = members.subject_id
    where calls.unpaid_because is null
),

days as (
    select
        *,
        {{ each_date('least(first_date, operating_date)', add_days('operating_date', 1)) }}
            as read_date
    from baselines
)

select
    registration_id,
    event_date as operating_date,
    location_id,
    read_date,
    coalesce(min(nullif(status, 'ok')), 'ok') as status
from days
where read_date = operating_date or instr(read_dates, cast(read_date as string)) > 0
group by registration_id, event_date, location_id, read_date
