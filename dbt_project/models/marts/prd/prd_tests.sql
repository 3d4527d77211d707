-- Each rule set's tests. From 2022/2023 a year has one charge, on the zone's first test.

with todays as (
    select
        provider,
        zone,
        start_utc,
        min(delivery_year) as delivery_year,
        min(operating_date) as operating_date,
        bool_or(is_valid) as is_valid
    from {{ ref('int_prd_registration_tests') }}
    group by provider, zone, start_utc
),

ordered as (
    select
        *,
        is_valid and row_number() over (
            partition by provider, zone, delivery_year, is_valid order by start_utc
        ) = 1 as is_first
    from todays
)

select * from {{ ref('int_prd_whitepaper_tests') }}
union all
select
    tests.provider,
    tests.zone,
    tests.start_utc,
    tests.delivery_year,
    tests.operating_date,
    case
        when not tests.is_valid then 'not_a_test'
        when not tests.is_first then 'retest'
        when charges.held_by is not null then charges.held_by
        when charges.is_waived then 'replaced_by_event'
        when charges.shortfall_mw = 0 then 'passed'
        else 'failed'
    end as status,
    cast(null as double) as load_mw,
    cast(null as double) as mesl_mw,
    cast(null as double) as commitment_shortfall_mw,
    case when tests.is_first then charges.shortfall_mw end as shortfall_mw,
    cast(case when tests.is_first then charges.charge_usd else 0 end as decimal(18, 2))
        as penalty_usd,
    case when tests.is_first then charges.shortfall_mw end as charged_mw,
    charges.ucap_factor * charges.rate_usd_per_mw_day as penalty_usd_per_mw_day,
    charges.day_count
from ordered as tests
left join {{ ref('int_test_charges') }} as charges
    on
        charges.program = 'prd'
        and tests.provider = charges.provider
        and tests.zone = charges.zone
        and tests.delivery_year = charges.delivery_year
