-- What a GLD location would have used (tariff 8.9). Submitted values stand over computed ones, and
-- need both comparison and actual load for every hour of the day (DD-1 K). Under `generation` it is
-- the net load plus what the generator made above its normal output. (An assumption.)

with hours as (
    select distinct
        subject_id,
        registration_id,
        location_id,
        operating_date,
        hour_start_utc,
        comparison_method,
        generator_meter_id
    from {{ ref('int_capacity_hours') }}
    where measurement = 'gld'
),

submitted as (
    {{ current_rows('comparison_loads', ['location_id', 'hour_start_utc']) }}
),

submitted_days as (
    select
        submitted.location_id,
        days.operating_date,
        case
            when count(submitted.refused_by) > 0 or count(submitted.kwh) < max(days.hours_in_day)
                then 'missing_comparison_load'
            when count(meter.kwh) < max(days.hours_in_day) then 'missing_meter_data'
            else 'ok'
        end as status
    from submitted
    inner join {{ ref('int_calendar_hours') }} as calendar
        on {{ hour_of('submitted.hour_start_utc') }} = calendar.hour_start_utc
    inner join {{ ref('int_calendar_days') }} as days
        on calendar.operating_date = days.operating_date
    left join {{ ref('meter_hours') }} as meter
        on
            submitted.location_id = meter.location_id
            and submitted.hour_start_utc = meter.hour_start_utc
    group by submitted.location_id, days.operating_date
),

net_loads as (
    select
        hours.registration_id,
        hours.location_id,
        hours.hour_start_utc,
        site.kwh - coalesce(site.exported_kwh, 0) as kwh
    from hours
    left join {{ ref('meter_hours') }} as site
        on hours.location_id = site.location_id and hours.hour_start_utc = site.hour_start_utc
    where hours.comparison_method = 'generation'
),

generated as (
    select
        hours.registration_id,
        hours.location_id,
        hours.hour_start_utc,
        net_loads.kwh + {{ output_kwh('generator', 'channels') }}
        - coalesce(members.normal_output_kw, 0) as kwh
    from hours
    inner join {{ ref('int_registration_locations') }} as members
        on hours.subject_id = members.subject_id and hours.location_id = members.location_id
    left join {{ ref('int_generator_meters') }} as channels
        on hours.generator_meter_id = channels.location_id
    left join {{ ref('meter_hours') }} as generator
        on
            hours.generator_meter_id = generator.location_id
            and hours.hour_start_utc = generator.hour_start_utc
    left join net_loads
        on
            hours.registration_id = net_loads.registration_id
            and hours.location_id = net_loads.location_id
            and hours.hour_start_utc = net_loads.hour_start_utc
    where hours.comparison_method = 'generation'
)

select
    hours.registration_id,
    hours.location_id,
    hours.hour_start_utc,
    case when submitted_days.status is not null then 'submitted' else hours.comparison_method end
        as comparison_method,
    coalesce(
        submitted_days.status,
        same_day.status,
        comparable_day.status,
        baseline.status,
        case when generated.kwh is null then 'missing_comparison_load' else 'ok' end
    ) as status,
    case
        when submitted_days.status is null
            then
                coalesce(
                    same_day.comparison_kw, comparable_day.comparison_kw,
                    baseline.cbl_kwh, generated.kwh
                )
        when submitted_days.status = 'ok' then submitted.kwh
    end as comparison_kw
from hours
left join submitted_days
    on
        hours.location_id = submitted_days.location_id
        and hours.operating_date = submitted_days.operating_date
left join submitted
    on hours.location_id = submitted.location_id and hours.hour_start_utc = submitted.hour_start_utc
left join generated
    on
        hours.registration_id = generated.registration_id
        and hours.location_id = generated.location_id
        and hours.hour_start_utc = generated.hour_start_utc
{% for method, loads in [
    ('same_day', ref('int_same_day_loads')), ('comparable_day', ref('int_comparable_day_loads'))
] %}
left join {{ loads }} as {{ method }}
    on
        hours.registration_id = {{ method }}.registration_id
        and hours.location_id = {{ method }}.location_id
        and hours.hour_start_utc = {{ method }}.hour_start_utc
{% endfor %}
left join {{ ref('int_baseline_hours') }} as baseline
    on
        baseline.purpose = 'capacity'
        and hours.registration_id = baseline.reference
        and {{ location_subject('hours.location_id') }} = baseline.subject_id
        and hours.hour_start_utc = baseline.hour_start_utc
