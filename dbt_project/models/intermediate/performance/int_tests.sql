-- Each registration's tests in order, and the limits on retests (Manual 18, 8.7(3), 3A.6.3 and
-- 3A.6.3A). A retest is only of those that failed, so a test after one that was passed does not
-- count. If 25% or more of a provider's MW in the zone failed, there is one retest, in the same
-- season; PRD had none in 2022/2023. If less failed there may be several: for capacity, in the same
-- season. The seasons are June to October and November to April; a test in March may be retested
-- in May, and capacity has no first test in May. Only one event may be elected.

{% set registration =
    'partition by program, provider, zone, delivery_year, registration, is_elected' %}

with united as (
    select
        'capacity' as program,
        provider,
        zone,
        whole_zone,
        delivery_year,
        registration_id as registration,
        event_id as test_id,
        is_elected,
        operating_date,
        start_utc,
        is_in_time,
        nominated_kw,
        passing_kw,
        delivered_kw
    from {{ ref('int_capacity_tests') }}
    union all
    select
        'prd' as program,
        provider,
        zone,
        whole_zone,
        delivery_year,
        location_id as registration,
        cast(start_utc as string) as test_id,
        false as is_elected,
        operating_date,
        start_utc,
        is_in_time,
        nominal_kw as nominated_kw,
        nominal_kw as passing_kw,
        delivered_kw
    from {{ ref('int_prd_registration_tests') }}
),

dated as (
    select
        united.*,
        {{ capacity_year('united.delivery_year') }} >= limits.two_hour_test_first_year
            as has_two_hour_rules,
        case
            when month(united.operating_date) = limits.retest_month then 'may'
            when {{ is_capacity_winter('united.operating_date') }} then 'winter'
            else 'summer'
        end as season,
        month(united.operating_date) = limits.test_last_month as is_in_march,
        not united.is_elected
        and coalesce({{ comparable('united.delivered_kw - united.passing_kw') }} >= 0, false)
            as is_passed,
        limits.retest_failed_share
    from united
    cross join {{ ref('capacity_limits') }} as limits
),

valid as (
    select
        *,
        is_in_time and (
            program = 'prd' or is_elected or not has_two_hour_rules
            or bool_or(is_in_time and season <> 'may') over ({{ registration }})
        ) as is_valid
    from dated
),

ordered as (
    select
        *,
        row_number() over in_order as test_number,
        sum(case when is_passed then 1 else 0 end) over in_order
        > case when is_passed then 1 else 0 end as follows_pass,
        season = first_value(season) over in_order
        or (season = 'may' and first_value(is_in_march) over in_order) as is_in_season
    from valid
    window in_order as ({{ registration }}, is_valid order by start_utc, test_id)
),

{% set first_kw =
    'case when is_valid and not is_elected and test_number = 1 then passing_kw else 0 end' %}
shared as (
    select
        *,
        coalesce({{ comparable(
            'sum(case when is_passed then 0 else ' ~ first_kw ~ ' end) over same_zone / nullif(sum('
            ~ first_kw ~ ') over same_zone, 0)'
        ) }} < retest_failed_share, true) as is_failure_small
    from ordered
    window same_zone as (partition by program, provider, whole_zone, delivery_year)
)

select
    program,
    provider,
    zone,
    whole_zone,
    delivery_year,
    registration,
    test_id,
    is_elected,
    operating_date,
    start_utc,
    is_valid,
    test_number,
    is_passed,
    follows_pass,
    nominated_kw,
    passing_kw,
    delivered_kw,
    has_two_hour_rules and not is_failure_small as is_retest_by_request,
    case
        when not is_valid or test_number = 1 or follows_pass then null
        when is_elected then false
        when not has_two_hour_rules then program = 'capacity' or is_failure_small
        when is_failure_small then program = 'prd' or is_in_season
        else test_number = 2 and is_in_season
    end as is_retest_allowed
from shared
