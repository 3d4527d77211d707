-- Each doubt, at each provider and zone whose capacity or PRD it bears on. A null provider or zone
-- is all of them, as for a location whose zone is unknown. `items` says what it could change:
--   all          the commitment, and so every amount
--   charges      all but the daily credit
--   backing      what is registered: one location, or with none named, something that is not listed
--   prices       the parameters that a PRD commitment is priced with
--   factor       the FPR or ELCC
--   performance  what was delivered in events and tests

with doubts as (
    select * from {{ ref('int_doubts') }}
),

-- What names a zone reaches its sub-zones through their locations, and the other way round.
of_sites as (
    select
        'capacity' as area,
        sites.held_kind <> 'market' as is_of_site,
        sites.capacity_items as items,
        sites.provider,
        sites.zone,
        sites.sub_zone,
        sites.registration_id,
        sites.location_id,
        sites.start_date,
        sites.end_date,
        {{ doubt_source('sites') }}
    from {{ ref('int_doubted_sites') }} as sites
    where
        sites.has_capacity
        and sites.held_kind <> 'provider'
        and (sites.held_kind <> 'market' or (sites.zone is not null and sites.feed is not null))
    union all
    select
        'capacity' as area,
        true as is_of_site,
        nominated.*
    from {{ ref('int_nomination_holds') }} as nominated
    union all
    select
        'capacity' as area,
        true as is_of_site,
        'performance' as items,
        members.provider,
        members.zone,
        members.sub_zone,
        members.registration_id,
        members.location_id,
        baselines.operating_date as start_date,
        baselines.operating_date as end_date,
        {{ doubt_source('baselines') }}
    from {{ ref('int_baseline_holds') }} as baselines
    inner join {{ ref('int_baseline_01_locations') }} as measured
        on baselines.subject_id = measured.subject_id
    inner join {{ ref('int_registration_locations') }} as members
        on
            measured.location_id = members.location_id
            and baselines.operating_date between members.start_date and members.end_date
    where baselines.purpose = 'capacity'
    {% for kind, condition in [
        ('location', 'doubts.held_id = spans.location_id'),
        ('pnode', 'doubts.held_id = spans.pnode_id'),
        ('market', 'doubts.zone in (spans.whole_zone, spans.sub_zone)'),
    ] %}
    union all
    select
        'prd' as area,
        {{ kind != 'market' }} as is_of_site,
        doubts.prd_items as items,
        spans.provider,
        spans.whole_zone as zone,
        spans.sub_zone,
        cast(null as string) as registration_id,
        spans.location_id,
        greatest(doubts.start_date, spans.start_date) as start_date,
        least(doubts.end_date, spans.end_date) as end_date,
        {{ doubt_source('doubts') }}
    from doubts
    inner join {{ ref('int_prd_registration_spans') }} as spans on {{ condition }}
    where doubts.held_kind = '{{ kind }}'
    {% endfor %}
),

-- A registration that PJM rejected counts for nothing, whatever else is true of it.
counted as (
    select
        of_sites.*,
        known.zone as known_zone
    from of_sites
    left join {{ ref('zone_ldas') }} as known on of_sites.zone = known.zone
    anti join {{ ref('int_nominations') }} as nominations
        on
            nominations.is_rejected
            and of_sites.feed <> 'nominations'
            and of_sites.registration_id = nominations.registration_id
            and of_sites.location_id = nominations.location_id
            and of_sites.start_date >= nominations.first_date
            and of_sites.end_date <= nominations.last_date
    where of_sites.provider is not null
),

placed as (
    {% for zone in ['known_zone', 'sub_zone'] %}
    select
        counted.area,
        case
            when counted.is_of_site and counted.items in ('all', 'charges') then 'backing'
            else counted.items
        end as items,
        counted.provider,
        counted.{{ zone }} as zone,
        case when counted.is_of_site then counted.registration_id end as registration_id,
        case when counted.is_of_site then counted.location_id end as location_id,
        counted.start_date,
        counted.end_date,
        {{ doubt_source('counted') }}
    from counted
    {{ 'where counted.sub_zone is not null' if not loop.first }}
    union distinct
    {% endfor %}
    {% for area in ['capacity', 'prd'] %}
    {{ 'union distinct' if not loop.first }}
    select
        '{{ area }}' as area,
        doubts.{{ area }}_items as items,
        nullif(doubts.held_id, '') as provider,
        doubts.zone,
        cast(null as string) as registration_id,
        cast(null as string) as location_id,
        doubts.start_date,
        doubts.end_date,
        {{ doubt_source('doubts') }}
    from doubts
    where doubts.held_kind in ('provider', 'market')
    {% endfor %}
)

select * from placed
where items is not null and start_date <= end_date
