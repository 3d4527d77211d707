-- Which doubts hold capacity and PRD amounts. Those are netted by provider and zone, so a doubt
-- about one location holds the whole. A null provider or zone is all of them. The macro
-- `holds_amount` matches these rows to amounts.

with doubts as (
    select * from {{ ref('int_doubts') }}
),

prd_sites as (
    select
        registered.provider,
        registered.location_id,
        registered.start_date,
        registered.end_date,
        locations.zone,
        locations.sub_zone,
        locations.pnode_id
    from {{ source('raw', 'prd_registrations') }} as registered
    inner join {{ ref('stg_locations') }} as locations
        on registered.location_id = locations.location_id
),

of_sites as (
    select
        'capacity' as area,
        sites.capacity_items as items,
        sites.provider,
        sites.zone,
        sites.sub_zone,
        sites.start_date,
        sites.end_date,
        {{ doubt_source('sites') }}
    from {{ ref('int_doubted_sites') }} as sites
    where sites.has_capacity and sites.held_kind not in ('provider', 'market')
    union all
    select
        'capacity' as area,
        'performance' as items,
        members.provider,
        members.zone,
        members.sub_zone,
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
    where baselines.purpose not in ('economic', 'emergency')
    {% for kind, column in [('location', 'location_id'), ('pnode', 'pnode_id')] %}
    union all
    select
        'prd' as area,
        doubts.prd_items as items,
        prd_sites.provider,
        prd_sites.zone,
        prd_sites.sub_zone,
        greatest(doubts.start_date, prd_sites.start_date) as start_date,
        least(doubts.end_date, prd_sites.end_date) as end_date,
        {{ doubt_source('doubts') }}
    from doubts
    inner join prd_sites on doubts.held_id = prd_sites.{{ column }}
    where doubts.held_kind = '{{ kind }}'
    {% endfor %}
),

placed as (
    {% for zone in ['zone', 'sub_zone'] %}
    select
        of_sites.area,
        of_sites.items,
        of_sites.provider,
        of_sites.{{ zone }}{{ ' as zone' if not loop.first }},
        of_sites.start_date,
        of_sites.end_date,
        {{ doubt_source('of_sites') }}
    from of_sites
    where of_sites.{{ zone }} is not null and of_sites.provider is not null
    union all
    {% endfor %}
    {% for area in ['capacity', 'prd'] %}
    {{ 'union all' if not loop.first }}
    select
        '{{ area }}' as area,
        doubts.{{ area }}_items as items,
        nullif(doubts.held_id, '') as provider,
        doubts.zone,
        doubts.start_date,
        doubts.end_date,
        {{ doubt_source('doubts') }}
    from doubts
    where doubts.held_kind in ('provider', 'market')
    {% endfor %}
    union all
    -- A sub-zone's event is assessed within its zone.
    select
        'capacity' as area,
        sites.capacity_items as items,
        sites.provider,
        sites.zone,
        sites.start_date,
        sites.end_date,
        {{ doubt_source('sites') }}
    from {{ ref('int_doubted_sites') }} as sites
    where sites.has_capacity and sites.held_kind = 'market' and sites.event_id is not null
)

select
    area,
    items,
    provider,
    zone,
    start_date,
    end_date,
    rule,
    feed,
    file,
    min(line) as line
from placed
where items is not null and start_date <= end_date
group by all
