-- Each registration's one result for a year (Manual 18, 8.7, 3A.6.3A): its elected event,
-- else the first test that it passed, else its latest. It needs none if it was measured in a PAI
-- or, for capacity in 2023/2024, dispatched at all, or if it ended before the zone's first test.
-- The bounds of its position cover every test that may turn out to stand, and 0 while a call may
-- have been a PAI. With only what is no test, or with nothing in a finished year, it may have
-- delivered anything.

{% set key = 'program, provider, zone, delivery_year, registration' %}

with owed as (
    select
        program,
        provider,
        zone,
        delivery_year,
        registration_id as registration,
        min(whole_zone) as whole_zone,
        min(product) as product,
        max(end_date) as end_date,
        {{ total_if_whole('nominated_kw') }} as nominated_kw
    from {{ ref('int_performance_sites') }}
    group by program, provider, zone, delivery_year, registration_id
    union all
    select
        'prd' as program,
        provider,
        zone,
        delivery_year,
        location_id as registration,
        min(whole_zone) as whole_zone,
        'prd' as product,
        max(end_date) as end_date,
        max(nominal_kw) as nominated_kw
    from {{ ref('int_prd_registration_spans') }}
    where is_assessed_by_interval and (is_counted or blocked_by is not null)
    group by provider, zone, delivery_year, location_id
),

measured as (
    select
        program,
        provider,
        zone,
        delivery_year,
        registration_id as registration,
        is_pai and is_sure as is_waived,
        coalesce(pai_doubt, case when is_pai then reach_doubt end) as doubt
    from {{ ref('int_capacity_measured_intervals') }}
    where test_id is null
    union all
    select
        program,
        provider,
        zone,
        delivery_year,
        location_id as registration,
        is_sure and held_by is null as is_waived,
        coalesce(held_by, reach_doubt, pai_doubt) as doubt
    from {{ ref('int_prd_measured_intervals') }}
    union all
    select
        owed.program,
        owed.provider,
        owed.zone,
        owed.delivery_year,
        owed.registration,
        hours.sure_bits = hours.interval_bits or hours.sure_bits > 0 as is_waived,
        'call_reach_unknown' as doubt
    from owed
    inner join {{ ref('int_capacity_event_hours') }} as hours
        on owed.registration = hours.registration_id and owed.delivery_year = hours.delivery_year
    cross join {{ ref('capacity_limits') }} as limits
    cross join {{ source('run', 'as_of') }} as run
    where
        owed.program = 'capacity'
        and hours.kind <> 'test'
        and hours.assessment <> 'maintenance_outage'
        and hours.operating_date <= run.as_of_date
        and {{ capacity_year('hours.delivery_year') }} = limits.two_hour_test_first_year
),

waivers as (
    select
        {{ key }},
        bool_or(is_waived) as is_waived,
        min(doubt) as doubt
    from measured
    group by {{ key }}
),

valid as (
    select
        *,
        not is_elected and coalesce({{ comparable('least_kw - passing_kw') }} >= 0, false)
            as is_surely_passed,
        not is_elected and coalesce({{ comparable('most_kw - passing_kw') }} >= 0, true)
            as may_be_passed
    from {{ ref('int_test_positions') }}
    where is_valid
    qualify is_elected = bool_or(is_elected) over (partition by {{ key }})
),

ordered as (
    select
        *,
        coalesce(bool_or(is_surely_passed and retest_doubt is null) over (
            partition by {{ key }} order by test_number
            rows between unbounded preceding and 1 preceding
        ), false) as follows_sure_pass,
        coalesce(bool_or(retest_doubt is null) over (
            partition by {{ key }} order by test_number
            rows between 1 following and unbounded following
        ), false) as is_surely_retested,
        test_number = max(case when not follows_pass then test_number end)
            over (partition by {{ key }}) as stands
    from valid
),

-- A test that was surely retested stands only if it was passed.
{% set least = 'case when is_surely_retested then greatest(least_kw, passing_kw)'
    ~ ' else least_kw end' %}
results as (
    select
        {{ key }},
        {% for name in [
            'test_id', 'operating_date', 'lacks', 'nominated_kw', 'expected_kw', 'delivered_kw'
        ] %}
        max(case when stands then {{ name }} end) as {{ name }},
        {% endfor %}
        bool_or(is_awaited) as is_awaited,
        min(case when is_surely_passed and retest_doubt is null then operating_date end)
            as passed_on,
        coalesce(min(doubt), min(retest_doubt)) as doubt,
        case when count(most_kw) = count(*) then min(least_expected_kw - most_kw) end
            as least_position_kw,
        case when count(most_expected_kw) = count(*) then max(most_expected_kw - {{ least }}) end
            as most_position_kw
    from ordered
    where not follows_sure_pass and (may_be_passed or not is_surely_retested)
    group by {{ key }}
),

attempts as (
    select distinct {{ key }} from {{ ref('int_tests') }}
),

zone_tests as (
    select
        program,
        provider,
        whole_zone,
        delivery_year,
        operating_date
    from {{ ref('int_tests') }}
    where is_valid and not is_elected
    union distinct
    select
        owed.program,
        owed.provider,
        owed.whole_zone,
        owed.delivery_year,
        days.operating_date
    from owed
    inner join {{ ref('int_event_hours') }} as hours on owed.whole_zone = hours.zone
    inner join {{ ref('int_calendar_days') }} as days
        on hours.operating_date = days.operating_date and owed.delivery_year = days.delivery_year
    where owed.program = 'capacity' and hours.kind = 'test' and hours.registration_id is null
),

first_tests as (
    select
        program,
        provider,
        whole_zone,
        delivery_year,
        min(operating_date) as operating_date
    from zone_tests
    group by program, provider, whole_zone, delivery_year
),

-- A call in doubt may be a test, or be elected as one. Doubt about which intervals were assessed
-- can only give or take away a waiver. A pass stands over any test after it, and nobody is taken
-- to elect an event in its place (an assumption), so only a pass before `tested_from` is sure.
doubted as (
    select
        program,
        provider,
        zone,
        delivery_year,
        min(case when kind not in ('assessment', 'max_emergency') then rule end) as test_doubt,
        min(case
            when not is_call_doubted and kind <> 'assessment' then cast('1900-01-01' as date)
            when kind not in ('assessment', 'max_emergency', 'emergency', 'pre_emergency')
                then start_date
        end) as tested_from,
        min(case when kind <> 'test' then rule end) as waiver_doubt
    from {{ ref('int_doubtful_calls') }}
    group by program, provider, zone, delivery_year
),

-- A waiver is sure if it comes from a day on which the pool's calls are not in doubt.
sure_waivers as (
    {% for rows, id in [
        ('int_capacity_measured_intervals', 'registration_id'),
        ('int_prd_measured_intervals', 'location_id'),
    ] %}
    {{ 'union distinct' if not loop.first }}
    select
        intervals.program,
        intervals.provider,
        intervals.zone,
        intervals.delivery_year,
        intervals.{{ id }} as registration
    from {{ ref(rows) }} as intervals
    semi join {{ ref('int_performance_terms') }} as terms
        on
            {{ same_pool('intervals', 'terms') }}
            and intervals.operating_date = terms.operating_date
            and terms.call_doubt is null
    where intervals.is_pai and intervals.is_sure
    {% endfor %}
),

{% set test_doubt = 'case when results.passed_on is null'
    ~ ' or results.passed_on >= doubted.tested_from then doubted.test_doubt end' %}
judged as (
    select
        owed.program,
        {{ resource('owed') }},
        owed.whole_zone,
        owed.delivery_year,
        owed.registration,
        coalesce(waivers.is_waived, false) as is_waived,
        coalesce(waivers.is_waived, false)
        and (doubted.waiver_doubt is null or sure_waivers.registration is not null)
            as is_surely_waived,
        coalesce(doubted.waiver_doubt, waivers.doubt) as waiver_doubt,
        coalesce({{ test_doubt }}, case
            when results.registration is not null or owed.end_date < first_tests.operating_date
                then null
            when run.as_of_date > {{ day_of_delivery_year('owed.delivery_year', 5, 31, -1) }}
                then 'missing_test'
            when attempts.registration is not null then 'not_a_test'
        end) as test_doubt,
        doubted.test_doubt is null as is_owed_a_test,
        results.test_id,
        results.operating_date,
        results.lacks,
        results.doubt,
        results.is_awaited,
        results.nominated_kw,
        results.expected_kw,
        results.delivered_kw,
        owed.nominated_kw as most_owed_kw,
        case when results.registration is null then 0 else results.least_position_kw end as low_kw,
        case when results.registration is null then 0 else results.most_position_kw end as high_kw
    from owed
    {% for rows in ['waivers', 'sure_waivers', 'results', 'attempts'] %}
    left join {{ rows }}
        on
            {{ same_pool('owed', rows) }}
            and owed.delivery_year = {{ rows }}.delivery_year
            and owed.registration = {{ rows }}.registration
    {% endfor %}
    left join doubted
        on {{ same_pool('owed', 'doubted') }} and owed.delivery_year = doubted.delivery_year
    left join first_tests
        on
            owed.program = first_tests.program
            and owed.provider = first_tests.provider
            and owed.whole_zone = first_tests.whole_zone
            and owed.delivery_year = first_tests.delivery_year
    cross join {{ source('run', 'as_of') }} as run
)

select
    program,
    {{ resource() }},
    whole_zone,
    delivery_year,
    registration,
    is_waived,
    case when not is_surely_waived then coalesce(test_doubt, doubt, waiver_doubt) end as held_by,
    not is_waived and (coalesce(is_awaited, false) or (test_doubt is not null and is_owed_a_test))
        as is_awaited,
    lacks,
    test_id as standing_test,
    operating_date as test_date,
    nominated_kw,
    expected_kw,
    delivered_kw,
    expected_kw - delivered_kw as position_kw,
    case
        when is_surely_waived then 0
        when test_doubt is not null then null
        when waiver_doubt is not null then {{ lesser('low_kw', 0) }}
        else low_kw
    end as least_position_kw,
    case
        when is_surely_waived then 0
        when test_doubt is not null then most_owed_kw
        when waiver_doubt is not null then {{ not_below('high_kw') }}
        else high_kw
    end as most_position_kw
from judged
