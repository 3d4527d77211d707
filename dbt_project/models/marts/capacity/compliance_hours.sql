-- An assessed hour with no measured reduction delivers nothing. (An assumption.)

select
    hours.event_id,
    hours.registration_id,
    hours.location_id,
    hours.hour_start_utc,
    hours.operating_date,
    hours.hour_ending,
    hours.delivery_year,
    hours.kind,
    hours.provider,
    hours.zone,
    cast(hours.dispatched_minutes as double) as dispatched_minutes,
    hours.assessment,
    hours.is_on_peak,
    coalesce(reductions.status, 'not_measured') as status,
    coalesce(reductions.is_held, false) as is_held,
    reductions.peak_kw,
    reductions.load_kw,
    coalesce(reductions.uses_minutes, false) as uses_one_minute_data,
    reductions.comparison_method,
    reductions.comparison_kw,
    cast(reductions.signal_minutes as double) as signal_minutes,
    reductions.reduction_kw,
    case when hours.assessment = 'assessed' then reductions.committed_kw end as committed_kw,
    case when hours.assessment = 'assessed' then coalesce(reductions.reduction_kw, 0) end
        as delivered_kw
from {{ ref('int_capacity_event_hours') }} as hours
left join {{ ref('int_capacity_reductions') }} as reductions
    on
        hours.kind = reductions.kind
        and hours.event_id = reductions.reference
        and hours.registration_id = reductions.registration_id
        and hours.location_id = reductions.location_id
        and hours.hour_start_utc = reductions.hour_start_utc
