-- The evidence for each measured hour (DD-1 K). Load is not below zero. In a partial hour it is
-- that of the dispatched minutes, if one-minute data is approved and every dispatched location of
-- the registration has it; otherwise the whole hour's. DLC has the minutes that its signal was on.

{% set same_hour %}
    hours.kind = found.kind
    and hours.reference = found.reference
    and hours.registration_id = found.registration_id
    and hours.location_id = found.location_id
    and hours.hour_start_utc = found.hour_start_utc
{% endset %}

with hours as (
    select * from {{ ref('int_capacity_hours') }}
),

by_minute as (
    select
        hours.kind,
        hours.reference,
        hours.registration_id,
        hours.location_id,
        hours.hour_start_utc,
        {{ sum_kwh('minutes.kwh') }} * 60 / count(*) as kw
    from hours
    inner join {{ ref('stg_meter_intervals') }} as minutes
        on
            hours.location_id = minutes.location_id
            and hours.hour_start_utc = minutes.hour_start_utc
            and hours.called_from_utc <= minutes.interval_start_utc
            and hours.called_until_utc > minutes.interval_start_utc
    where hours.may_use_minutes and minutes.interval_minutes = 1 and not minutes.is_export
    group by all
    having count(minutes.kwh) >= max(hours.dispatched_minutes)
),

signals as (
    {{ current_rows('dlc_signals', ['registration_id', 'start_utc']) }}
),

-- Signals that overlap count their shared minutes once.
new_signals as (
    select
        registration_id,
        end_utc,
        greatest(start_utc, max(end_utc) over (
            partition by registration_id order by start_utc
            rows between unbounded preceding and 1 preceding
        )) as start_utc
    from signals
    where refused_by is null
),

signalled as (
    select
        hours.kind,
        hours.reference,
        hours.registration_id,
        hours.location_id,
        hours.hour_start_utc,
        sum({{ minutes_between(
            'greatest(new_signals.start_utc, hours.called_from_utc)',
            'least(new_signals.end_utc, hours.called_until_utc)'
        ) }}) as minutes
    from hours
    inner join new_signals
        on
            hours.registration_id = new_signals.registration_id
            and hours.called_from_utc < new_signals.end_utc
            and hours.called_until_utc > new_signals.start_utc
    where hours.measurement = 'dlc' and new_signals.end_utc > new_signals.start_utc
    group by all
),

evidence as (
    select
        hours.*,
        meter.kwh as hourly_kw,
        by_minute.kw as minutes_kw,
        bool_and(by_minute.kw is not null) over (
            partition by hours.kind, hours.reference, hours.registration_id, hours.hour_start_utc
        ) as uses_minutes,
        count(signalled.minutes) over (
            partition by hours.kind, hours.reference, hours.registration_id, hours.operating_date
        ) > 0 as has_signal,
        coalesce(signalled.minutes, 0) as signal_minutes
    from hours
    left join {{ ref('meter_hours') }} as meter
        on hours.location_id = meter.location_id and hours.hour_start_utc = meter.hour_start_utc
    left join by_minute on {{ same_hour | replace('found', 'by_minute') }}
    left join signalled on {{ same_hour | replace('found', 'signalled') }}
)

select
    kind,
    reference,
    registration_id,
    location_id,
    delivery_year,
    operating_date,
    hour_start_utc,
    dispatched_minutes,
    is_available,
    may_use_minutes,
    uses_minutes,
    {{ load_kwh('(case when uses_minutes then minutes_kw else hourly_kw end)') }} as load_kw,
    case when uses_minutes then minutes_kw else hourly_kw end < 0 as is_exporting,
    case when has_signal then signal_minutes end as signal_minutes
from evidence
