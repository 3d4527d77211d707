-- Which doubts hold capacity and PRD amounts. Those are netted by provider and zone, so a doubt
-- about one location holds the whole. A null provider or zone is all of them. The macro
-- `holds_amount` matches these rows to amounts. `items` is `all`, `charges` (all but the daily
-- credit), `performance` (in events and tests), `tests`, or one of those of int_position_holds.

with placed as (
    select
        doubts.area,
        case
            when doubts.items = 'factor' and doubts.area = 'prd' then 'tests'
            when doubts.items in ('backing', 'prices', 'factor') then 'performance'
            else doubts.items
        end as items,
        doubts.provider,
        doubts.zone,
        doubts.start_date,
        doubts.end_date,
        {{ doubt_source('doubts') }}
    from {{ ref('int_capacity_doubts') }} as doubts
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
    select * from {{ ref('int_position_holds') }}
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
