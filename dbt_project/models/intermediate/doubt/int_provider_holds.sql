-- Which doubts hold capacity and PRD amounts. Those are netted by provider and zone, so a doubt
-- about one location holds the whole. A null provider or zone is all of them. The macro
-- `holds_amount` matches these rows to amounts. `items` is `all`, `charges` (all but the daily
-- credit), `performance` (in events and tests) or `tests`.

with doubts as (
    select * from {{ ref('int_doubts') }}
),

prd_sites as (
    select
        registered.provider,
        registered.location_id,
        greatest(registered.start_date, locations.start_date) as start_date,
        least(registered.end_date, locations.end_date) as end_date,
        locations.zone,
        locations.sub_zone,
        locations.pnode_id
    from {{ source('raw', 'prd_registrations') }} as registered
    inner join {{ ref('stg_location_periods') }} as locations
        on registered.location_id = locations.location_id
),

-- What names a zone reaches its sub-zones through their locations, and the other way round.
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
    where
        sites.has_capacity
        and sites.held_kind <> 'provider'
        and (sites.held_kind <> 'market' or (sites.zone is not null and sites.feed is not null))
    union all
    select
        'capacity' as area,
        nominated.*
    from {{ ref('int_nomination_holds') }} as nominated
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
    where baselines.purpose = 'capacity'
    {% for kind, condition in [
        ('location', 'doubts.held_id = prd_sites.location_id'),
        ('pnode', 'doubts.held_id = prd_sites.pnode_id'),
        ('market', 'doubts.zone in (prd_sites.zone, prd_sites.sub_zone)'),
    ] %}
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
    inner join prd_sites on {{ condition }}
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
    where of_sites.provider is not null{{ ' and of_sites.sub_zone is not null' if not loop.first }}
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
),

test_days as (
    {% for area, model in [
        ('capacity', 'int_capacity_tests'), ('prd', 'int_prd_registration_tests')
    ] %}
    {{ 'union distinct' if not loop.first }}
    select
        '{{ area }}' as area,
        provider,
        zone,
        operating_date
    from {{ ref(model) }}
    {% endfor %}
),

years as (
    select
        min(operating_date) as start_date,
        max(operating_date) as end_date
    from {{ ref('int_calendar_days') }}
    group by delivery_year
),

-- A year's tests make one amount, dated on the first. It rests on every retest, and on each call
-- that may be a retest or waive the test.
of_tests as (
    select
        placed.area,
        test_days.provider,
        test_days.zone,
        test_days.operating_date as start_date,
        test_days.operating_date as end_date,
        {{ doubt_source('placed') }}
    from placed
    inner join test_days on {{ holds_day('placed', 'test_days') }}
    where placed.items is not null and {{ is_unknown_to_capacity('placed') }}
    union all
    select
        placed.area,
        placed.provider,
        placed.zone,
        placed.start_date,
        placed.end_date,
        {{ doubt_source('placed') }}
    from placed
    where
        placed.items is not null
        and placed.start_date <= placed.end_date
        and placed.feed in ('events', 'assessment_intervals', 'prd_tests')
        and {{ is_unknown_to_capacity('placed') }}
),

united as (
    select * from placed
    union all
    select
        of_tests.area,
        'tests' as items,
        of_tests.provider,
        of_tests.zone,
        years.start_date,
        years.end_date,
        {{ doubt_source('of_tests') }}
    from of_tests
    inner join years
        on of_tests.start_date <= years.end_date and of_tests.end_date >= years.start_date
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
    min(line) as line,
    finding_id
from united
where items is not null and start_date <= end_date
group by all
