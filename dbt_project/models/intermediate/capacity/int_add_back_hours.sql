-- Manual 19, Attachment A. Full and Capacity Only: the capacity reduction of each counted event or
-- test hour within the product's availability, and of each settled economic hour from June to
-- September (tariff 8.9). Energy Only: the actual emergency reduction. PRD: its reduction in a
-- maximum emergency. An hour is added back once, from the first of these that applies.

with maximum_emergencies as (
    select * from {{ ref('int_event_hours') }}
    where kind = 'max_emergency'
),

prd as (
    {{ prd_add_backs('maximum_emergencies') }}
),

sources as (
    select
        reductions.location_id,
        reductions.hour_start_utc,
        case when reductions.kind = 'economic' then 2 else 1 end as priority,
        reductions.kind as source,
        reductions.registration_id,
        reductions.status,
        reductions.sample_weight,
        reductions.reduction_kw as add_back_kw
    from {{ ref('int_capacity_reductions') }} as reductions
    cross join {{ ref('capacity_limits') }} as limits
    anti join {{ ref('int_dispatch_holds') }} as holds
        on
            reductions.kind = 'economic'
            and reductions.reference = holds.registration_id
            and reductions.operating_date = holds.operating_date
    where
        reductions.is_available
        and (reductions.kind <> 'economic' or {{ is_capacity_summer('reductions.operating_date') }})
    union all
    select
        emergencies.location_id,
        emergencies.hour_start_utc,
        3 as priority,
        'energy_only' as source,
        emergencies.registration_id,
        emergencies.status,
        cast(spans.participants as double) / spans.location_count as sample_weight,
        emergencies.reduction_kwh as add_back_kw
    from {{ ref('int_emergency_location_hours') }} as emergencies
    inner join {{ ref('int_registration_spans') }} as spans
        on emergencies.subject_id = spans.subject_id
    where
        spans.is_paid_emergency_energy
        and not spans.has_capacity
        and {{ backs_capacity('spans.status') }}
    union all
    select
        location_id,
        hour_start_utc,
        4 as priority,
        'prd' as source,
        cast(null as string) as registration_id,
        case when add_back_kw is null then 'not_measured' else 'ok' end as status,
        1 as sample_weight,
        add_back_kw
    from prd
)

select
    sources.location_id,
    sources.hour_start_utc,
    calendar.operating_date,
    calendar.hour_ending,
    locations.zone,
    sources.source,
    sources.registration_id,
    sources.status,
    coalesce(nullif(sources.sample_weight, 0), 1) as sample_weight,
    sources.add_back_kw
from sources
inner join {{ ref('int_calendar_hours') }} as calendar
    on sources.hour_start_utc = calendar.hour_start_utc
left join {{ ref('stg_location_periods') }} as locations
    on {{ location_on('locations', 'sources.location_id', 'calendar.operating_date') }}
qualify row_number() over (
        partition by sources.location_id, sources.hour_start_utc
        order by
            sources.priority asc,
            sources.add_back_kw desc nulls last,
            sources.source asc,
            sources.registration_id asc
    ) = 1
