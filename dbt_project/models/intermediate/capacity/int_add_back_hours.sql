-- Manual 19, Attachment A. Full and Capacity Only: the capacity reduction of each counted event or
-- test hour within the product's availability or with bonus MW, and of each settled economic hour
-- from June to September (tariff 8.9). Energy Only: the actual emergency reduction. PRD: its
-- reduction in a maximum emergency. An hour is added back once, from the first of these that
-- applies. A registration that PJM rejected has none, and one that is in doubt has no value.

with maximum_emergencies as (
    select * from {{ ref('int_event_hours') }}
    where kind = 'max_emergency'
),

places as (
    select
        *,
        zone as whole_zone
    from {{ ref('int_registration_locations') }}
),

prd as (
    {{ prd_add_backs('maximum_emergencies') }}
),

-- Nothing is expected outside availability, so in an assessed interval all that is shed is bonus
-- MW. Only a registration with winter data earns them (Manual 18, 4.3.5).
bonus_hours as (
    select
        reductions.registration_id,
        reductions.location_id,
        reductions.hour_start_utc,
        case when not bool_or(assessed.is_pai) then min(assessed.pai_doubt) end as doubt
    from {{ ref('int_capacity_reductions') }} as reductions
    inner join {{ ref('int_nominations') }} as nominations
        on
            reductions.registration_id = nominations.registration_id
            and reductions.location_id = nominations.location_id
            and reductions.operating_date between nominations.first_date and nominations.last_date
    inner join places
        on
            reductions.registration_id = places.registration_id
            and reductions.location_id = places.location_id
            and reductions.operating_date between places.start_date and places.end_date
    inner join {{ ref('int_assessment_intervals') }} as assessed
        on
            {{ is_assessed_place('places', 'assessed') }}
            and reductions.hour_start_utc = assessed.hour_start_utc
    where
        not reductions.is_available
        and reductions.kind <> 'test'
        and coalesce(reductions.reduction_kw > 0, true)
        and {{ is_performance_product('nominations.product') }}
        and nominations.winter_peak_load_kw is not null
        and (assessed.is_pai or assessed.pai_doubt is not null)
    group by reductions.registration_id, reductions.location_id, reductions.hour_start_utc
),

sources as (
    select
        reductions.location_id,
        reductions.hour_start_utc,
        case when reductions.kind = 'economic' then 2 else 1 end as priority,
        reductions.kind as source,
        reductions.registration_id,
        coalesce(holds.rule, bonus_hours.doubt, reductions.status) as status,
        reductions.sample_weight,
        case when coalesce(holds.rule, bonus_hours.doubt) is null then reductions.reduction_kw end
            as add_back_kw
    from {{ ref('int_capacity_reductions') }} as reductions
    cross join {{ ref('capacity_limits') }} as limits
    left join {{ ref('int_dispatch_holds') }} as holds
        on
            reductions.kind = 'economic'
            and reductions.reference = holds.registration_id
            and reductions.operating_date = holds.operating_date
    left join bonus_hours
        on
            reductions.registration_id = bonus_hours.registration_id
            and reductions.location_id = bonus_hours.location_id
            and reductions.hour_start_utc = bonus_hours.hour_start_utc
    anti join {{ ref('int_nominations') }} as nominations
        on
            nominations.is_rejected
            and reductions.registration_id = nominations.registration_id
            and reductions.location_id = nominations.location_id
            and reductions.operating_date between nominations.first_date and nominations.last_date
    where
        (reductions.is_available or bonus_hours.location_id is not null)
        and (reductions.kind <> 'economic' or {{ is_capacity_summer('reductions.operating_date') }})
    union all
    -- A registration whose status is in doubt may have been called.
    select
        hours.location_id,
        hours.hour_start_utc,
        5 as priority,
        hours.kind as source,
        hours.registration_id,
        holds.rule as status,
        1 as sample_weight,
        cast(null as double) as add_back_kw
    from {{ ref('int_capacity_event_hours') }} as hours
    inner join {{ ref('int_add_back_holds') }} as holds
        on
            hours.location_id = holds.location_id
            and {{ is_doubted_on('holds', 'hours.operating_date') }}
    where hours.assessment = 'registration_not_confirmed' and holds.reach = 'add_back'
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
        coalesce(blocked_by, case when add_back_kw is null then 'not_measured' else 'ok' end)
            as status,
        1 as sample_weight,
        add_back_kw
    from prd
),

dated as (
    select
        sources.*,
        calendar.operating_date,
        calendar.hour_ending
    from sources
    inner join {{ ref('int_calendar_hours') }} as calendar
        on sources.hour_start_utc = calendar.hour_start_utc
),

held as (
    {{ first_add_back_holds('dated') }}
)

select
    sources.location_id,
    sources.hour_start_utc,
    sources.operating_date,
    sources.hour_ending,
    locations.zone,
    sources.source,
    sources.registration_id,
    coalesce(held.rule, sources.status) as status,
    coalesce(nullif(sources.sample_weight, 0), 1) as sample_weight,
    case when held.rule is null then sources.add_back_kw end as add_back_kw
from dated as sources
left join held
    on sources.location_id = held.location_id and sources.operating_date = held.operating_date
left join {{ ref('stg_location_periods') }} as locations
    on {{ location_on('locations', 'sources.location_id', 'sources.operating_date') }}
qualify row_number() over (
        partition by sources.location_id, sources.hour_start_utc
        order by
            sources.priority asc,
            sources.add_back_kw desc nulls last,
            sources.source asc,
            sources.registration_id asc,
            sources.status asc
    ) = 1
