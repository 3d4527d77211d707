-- Manual 19, Attachment A: the mean of the two full hours before notification, and of the two after
-- skipping the first full hour after. Notification is the start less the lead time; for a test, an
-- hour before it. Assumed: calls that overlap or touch are one, and an economic hour is like a
-- test. Where PJM's answer on a long lead time is not on file, both answers must give one load.

with hours as (
    select * from {{ ref('int_capacity_hours') }}
    where measurement = 'gld' and comparison_method = 'same_day'
),

-- A call's part hours are not measured, but they say when it began and ended.
called as (
    {% for answer in ['approved', 'refused'] %}
    {{ 'union all' if not loop.first }}
    select
        '{{ answer }}' as lead_answer,
        events.registration_id,
        events.location_id,
        events.hour_start_utc,
        case
            when events.kind = 'test' then {{ add_hours('events.called_from_utc', -1) }}
            else events.notice_if_{{ answer }}_utc
        end as notified_utc
    from {{ ref('int_event_location_hours') }} as events
    inner join {{ ref('stg_nominations') }} as nominations
        on
            events.registration_id = nominations.registration_id
            and events.location_id = nominations.location_id
            and events.operating_date between nominations.first_date and nominations.last_date
    where nominations.comparison_method = 'same_day'
    union all
    select
        '{{ answer }}' as lead_answer,
        registration_id,
        location_id,
        hour_start_utc,
        {{ add_hours('hour_start_utc', -1) }} as notified_utc
    from hours
    where kind = 'economic'
    {% endfor %}
),

runs as (
    select
        *,
        {{ epoch_seconds('hour_start_utc') }} - 3600 * dense_rank() over (
            partition by registration_id, location_id order by hour_start_utc
        ) as run_number
    from called
),

bounds as (
    select distinct
        lead_answer,
        registration_id,
        location_id,
        hour_start_utc,
        min(notified_utc) over same_run as notified_utc,
        max(hour_start_utc) over same_run as last_hour_utc
    from runs
    window same_run as (partition by lead_answer, registration_id, location_id, run_number)
),

steps as (
    select {{ each_integer(1, 'same_day_hours') }} as step from {{ ref('capacity_limits') }}
),

nearby as (
    {% for read_hour in [
        add_hours(hour_of('bounds.notified_utc'), '-steps.step'),
        add_hours('bounds.last_hour_utc', '1 + steps.step'),
    ] %}
    {{ 'union all' if not loop.first }}
    select
        bounds.lead_answer,
        bounds.registration_id,
        bounds.location_id,
        bounds.hour_start_utc,
        {{ read_hour }} as read_hour_utc
    from bounds
    cross join steps
    {% endfor %}
),

means as (
    select
        nearby.registration_id,
        nearby.location_id,
        nearby.hour_start_utc,
        {{ total_if_whole(load_kwh('meter.kwh')) }} / count(*) as kw
    from nearby
    left join {{ ref('meter_hours') }} as meter
        on nearby.location_id = meter.location_id and nearby.read_hour_utc = meter.hour_start_utc
    group by nearby.lead_answer, nearby.registration_id, nearby.location_id, nearby.hour_start_utc
)

select
    registration_id,
    location_id,
    hour_start_utc,
    case
        when count(kw) = 0 then 'missing_meter_data'
        when count(kw) = count(*) and min(kw) = max(kw) then 'ok'
        else 'missing_lead_time_approval'
    end as status,
    case when count(kw) = count(*) and min(kw) = max(kw) then max(kw) end as comparison_kw
from means
group by registration_id, location_id, hour_start_utc
