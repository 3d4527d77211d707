-- Each rule set's tests. From 2022/2023 a year has one charge, on the zone's first test.

with todays as (
    select
        provider,
        zone,
        start_utc,
        test_id,
        min(delivery_year) as delivery_year,
        min(operating_date) as operating_date,
        bool_or(is_valid) as is_valid
    from {{ ref('int_tests') }}
    where program = 'prd'
    group by provider, zone, start_utc, test_id
),

whitepaper as (
    select * from {{ ref('int_prd_whitepaper_tests') }}
),

-- An event in doubt may replace a failed test, or turn out not to.
doubted_years as (
    select
        provider,
        zone,
        delivery_year,
        min(status) as rule
    from {{ ref('prd_events') }}
    where penalty_usd is null and provisional_usd is not null
    group by provider, zone, delivery_year
),

earlier as (
    select
        whitepaper.*,
        coalesce(holds.rule, case when whitepaper.shortfall_mw > 0 then doubted_years.rule end)
            as held_by
    from whitepaper
    {{ join_first_hold('holds', 'whitepaper', 'prd', "'prd_test_penalty'") }}
    left join doubted_years
        on
            whitepaper.provider = doubted_years.provider
            and whitepaper.zone = doubted_years.zone
            and whitepaper.delivery_year = doubted_years.delivery_year
)

{% set is_first = 'tests.test_id = charges.test_id' %}
select
    provider,
    zone,
    start_utc,
    delivery_year,
    operating_date,
    coalesce(held_by, status) as status,
    {% for name in [
        'load_mw', 'mesl_mw', 'commitment_shortfall_mw', 'shortfall_mw', 'penalty_usd', 'charged_mw'
    ] %}
    case when held_by is null then {{ name }} end as {{ name }},
    {% endfor %}
    penalty_usd_per_mw_day,
    day_count,
    penalty_usd as provisional_usd
from earlier
union all
select
    tests.provider,
    tests.zone,
    tests.start_utc,
    tests.delivery_year,
    tests.operating_date,
    case
        when not tests.is_valid then 'not_a_test'
        when tests.test_id <> charges.test_id then 'retest'
        when charges.held_by is not null then charges.held_by
        when charges.is_waived then 'replaced_by_event'
        when charges.shortfall_mw = 0 then 'passed'
        else 'failed'
    end as status,
    cast(null as double) as load_mw,
    cast(null as double) as mesl_mw,
    cast(null as double) as commitment_shortfall_mw,
    case when {{ is_first }} then charges.shortfall_mw end as shortfall_mw,
    cast(case when {{ is_first }} then charges.charge_usd else 0 end as decimal(18, 2))
        as penalty_usd,
    case when {{ is_first }} then charges.shortfall_mw end as charged_mw,
    charges.ucap_factor * charges.rate_usd_per_mw_day as penalty_usd_per_mw_day,
    charges.day_count,
    cast(case when {{ is_first }} then charges.provisional_usd else 0 end as decimal(18, 2))
        as provisional_usd
from todays as tests
left join {{ ref('int_test_charges') }} as charges
    on
        charges.program = 'prd'
        and tests.provider = charges.provider
        and tests.zone = charges.zone
        and tests.delivery_year = charges.delivery_year
