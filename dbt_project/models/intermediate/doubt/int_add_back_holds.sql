-- Which doubts hold a location's add-backs, and so its PLC. `reach` says how far each goes on its
-- days:
--   load      its readings or its loss factor, and so the load itself
--   call      a call or dispatch, which may have an add-back that is not listed
--   add_back  only the add-backs that are listed

with doubts as (
    select * from {{ ref('int_doubts') }}
),

sites as (
    select * from {{ ref('int_doubted_sites') }}
),

reached as (
    select
        held_id as location_id,
        case when feed = 'prd_registrations' then 'call' else 'load' end as reach,
        start_date,
        end_date,
        rule
    from doubts
    where
        held_kind = 'location'
        and (
            aspect = 'readings'
            or (feed in ('locations', 'prd_registrations') and prd_items is not null)
        )
    union all
    select
        location_id,
        'call' as reach,
        start_date,
        end_date,
        rule
    from sites
    where (has_capacity or is_paid_emergency_energy) and (aspect = 'event' or event_kind = 'test')
    union all
    select
        sites.location_id,
        'call' as reach,
        greatest(sites.start_date, nominations.first_date) as start_date,
        least(sites.end_date, nominations.last_date) as end_date,
        sites.rule
    from sites
    inner join {{ ref('stg_nominations') }} as nominations
        on sites.location_id = nominations.location_id
    where sites.aspect in ('dispatch', 'filing')
    union all
    select
        location_id,
        'add_back' as reach,
        start_date,
        end_date,
        rule
    from {{ ref('int_capacity_doubts') }}
    where
        area = 'capacity'
        and location_id is not null
        and items <> 'tests'
        and coalesce(feed, '') not in ('events', 'assessment_intervals')
    union all
    -- From 2022/2023 PRD is added back up to a peak that follows its zone's forecast.
    select
        spans.location_id,
        'add_back' as reach,
        greatest(doubts.start_date, spans.start_date) as start_date,
        least(doubts.end_date, spans.end_date) as end_date,
        doubts.rule
    from doubts
    inner join {{ ref('int_prd_registration_spans') }} as spans
        on doubts.zone in (spans.whole_zone, spans.sub_zone)
    where doubts.prd_items = 'prices' and spans.is_assessed_by_interval
)

select distinct * from reached
where start_date <= end_date
