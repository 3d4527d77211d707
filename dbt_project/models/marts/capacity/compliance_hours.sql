-- An assessed hour whose evidence is overdue delivers nothing. One that is still awaited, or in
-- doubt, has no value.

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
    coalesce(evidence.doubt, reductions.status, 'not_measured') as status,
    coalesce(reductions.is_held, false) or evidence.doubt is not null as is_held,
    reductions.peak_kw,
    reductions.load_kw,
    coalesce(reductions.uses_minutes, false) as uses_one_minute_data,
    reductions.comparison_method,
    reductions.comparison_kw,
    cast(reductions.signal_minutes as double) as signal_minutes,
    case when evidence.doubt is null then reductions.reduction_kw end as reduction_kw,
    case when hours.assessment = 'assessed' then reductions.committed_kw end as committed_kw,
    case
        when hours.assessment = 'assessed' and coalesce(evidence.doubt, evidence.awaits) is null
            then coalesce(reductions.reduction_kw, 0)
    end as delivered_kw
from {{ ref('int_capacity_event_hours') }} as hours
left join {{ ref('int_capacity_reductions') }} as reductions
    on
        hours.kind = reductions.kind
        and hours.event_id = reductions.reference
        and hours.registration_id = reductions.registration_id
        and hours.location_id = reductions.location_id
        and hours.hour_start_utc = reductions.hour_start_utc
left join {{ ref('int_capacity_evidence') }} as evidence
    on
        hours.event_id = evidence.event_id
        and hours.registration_id = evidence.registration_id
        and hours.location_id = evidence.location_id
        and hours.hour_start_utc = evidence.hour_start_utc
