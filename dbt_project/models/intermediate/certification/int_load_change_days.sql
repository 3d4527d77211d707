-- The days that can be held against the same day four weeks earlier: both complete, of one type,
-- and with no curtailment or clock change. The version changes with either day's readings.

select
    spans.registration_id,
    spans.subject_id,
    spans.location_count,
    days.operating_date,
    days.iso_weekday,
    days.start_utc,
    earlier.start_utc as earlier_start_utc,
    sum({{ version_of(['members.location_id', 'later_day.version', 'earlier_day.version']) }})
        as version
from {{ ref('int_registration_spans') }} as spans
inner join {{ ref('int_baseline_subject_locations') }} as members
    on spans.subject_id = members.subject_id
inner join {{ ref('int_location_days') }} as later_day
    on
        members.location_id = later_day.location_id
        and later_day.operating_date between spans.start_date and spans.end_date
inner join {{ ref('int_calendar_days') }} as days on later_day.operating_date = days.operating_date
inner join {{ ref('int_calendar_days') }} as earlier
    on {{ add_days('days.operating_date', -28) }} = earlier.operating_date
inner join {{ ref('int_location_days') }} as earlier_day
    on
        later_day.location_id = earlier_day.location_id
        and earlier.operating_date = earlier_day.operating_date
{% for day in ['days', 'earlier'] %}
anti join {{ ref('int_baseline_curtailment_days') }} as {{ day }}_curtailed
    on
        spans.subject_id = {{ day }}_curtailed.subject_id
        and {{ day }}.operating_date = {{ day }}_curtailed.operating_date
{% endfor %}
where
    spans.sells_economic_energy
    and later_day.is_complete
    and days.day_type = earlier.day_type
    and not (days.is_clock_change or earlier.is_clock_change)
group by all
having count(*) = spans.location_count
