-- What each commitment has earned and what it stands to lose. The risks are those of its next day
-- with a commitment, from the as-of date on; a year with no such day has none left. In a failed
-- hour nothing is delivered in twelve assessed intervals, and no other zone makes up for it. In a
-- failed test nothing is delivered by any registration that still needs one; where none is
-- registered yet, the whole commitment fails. The older products are not charged by the hour.

{% set year = resource() ~ ', delivery_year' %}

with days as (
    {{ stop_loss_days() }}
),

coming_days as (
    select
        days.*,
        'capacity' as area
    from days
    cross join {{ source('run', 'as_of') }} as run
    where days.operating_date > run.as_of_date
),

coming_holds as (
    select
        {{ resource('coming_days') }},
        coming_days.delivery_year,
        min(holds.rule) as rule
    from coming_days
    inner join {{ ref('int_provider_holds') }} as holds on {{ holds_day('holds', 'coming_days') }}
    where holds.items = 'all' and holds.rule <> 'after_as_of'
    group by all
),

coming as (
    select
        {{ year }},
        min(refused_by) as refused_by,
        {{ whole_sum('case when refused_by is null then daily_credit_usd end') }}
            as credit_usd
    from coming_days
    group by {{ year }}
),

earned as (
    select
        {{ resource('amounts') }},
        days.delivery_year,
        count(*) - count(amounts.amount_usd) as held_count,
        sum(amounts.amount_usd) as net_usd,
        sum(case when amounts.item = 'capacity_credit' then amounts.amount_usd end) as credit_usd,
        min(case
            when amounts.item = 'capacity_non_performance_charge' and amounts.amount_usd is null
                then amounts.status
        end) as charge_held_by
    from {{ ref('amounts') }} as amounts
    inner join {{ ref('int_calendar_days') }} as days
        on amounts.operating_date = days.operating_date
    where amounts.area = 'capacity'
    group by all
),

charged as (
    select
        {{ year }},
        sum(most_usd) as most_usd
    from {{ ref('int_performance_days') }}
    where program = 'capacity'
    group by {{ year }}
),

next_days as (
    select
        days.*,
        days.operating_date >= run.as_of_date
        and coalesce(days.committed_ucap_mw > 0, true) as is_at_risk
    from days
    cross join {{ source('run', 'as_of') }} as run
),

next_day as (
    select * from next_days
    qualify row_number() over (
            partition by {{ year }}
            order by
                case when is_at_risk then operating_date end asc nulls last, operating_date desc
        ) = 1
),

untested as (
    select
        {{ resource('next_day') }},
        next_day.delivery_year,
        {{ total_if_whole('case when results.is_waived then 0 else backers.nominated_kw end') }}
            as nominated_kw
    from next_day
    inner join {{ ref('int_capacity_backers') }} as backers
        on
            {{ same_resource('next_day', 'backers') }}
            and next_day.operating_date between backers.start_date and backers.end_date
    left join {{ ref('int_test_results') }} as results
        on
            results.program = 'capacity'
            and backers.provider = results.provider
            and backers.zone = results.zone
            and backers.delivery_year = results.delivery_year
            and backers.registration_id = results.registration
    group by all
),

terms as (
    select
        {{ resource('days') }},
        days.delivery_year,
        days.is_at_risk,
        days.day_count,
        days.ucap_factor,
        {{ is_performance_product('days.product') }} as is_by_interval,
        coalesce(coming.refused_by, coming_holds.rule, days.refused_by) as held_by,
        case when days.is_at_risk then days.committed_ucap_mw else 0 end as committed_ucap_mw,
        case when coming.provider is null then 0 else coming.credit_usd end as coming_usd,
        coalesce(earned.held_count, 0) as held_count,
        case when earned.provider is null then 0 else earned.net_usd end as earned_usd,
        case when earned.provider is null then 0 else earned.credit_usd end as credit_usd,
        earned.charge_held_by,
        12 * {{ cents(interval_charge(
            'days.committed_ucap_mw / days.ucap_factor',
            capacity_parameter('non_performance_usd_per_mwh')
        )) }} as hour_usd,
        {{ not_below(
            '(' ~ cents(stop_loss('days'))
            ~ ' - case when charged.provider is null then 0 else charged.most_usd end)'
        ) }} as least_left_usd,
        case
            when untested.provider is null then commitments.summer_ucap_mw / days.ucap_factor
            when untested.nominated_kw = 0 then 0
            when in_force.summer_doubt is null
                then
                    commitments.pool_share * untested.nominated_kw
                    * {{ tested_share('commitments', 'in_force') }} / 1000
        end as untested_mw,
        in_force.summer_doubt,
        {{ deficiency_rate('commitments.weighted_usd_per_mw_day') }} as rate_usd_per_mw_day
    from next_day as days
    cross join {{ ref('capacity_limits') }} as limits
    {% for name, relation in [
        ('commitments', ref('int_capacity_commitments')), ('coming', none), ('coming_holds', none),
        ('earned', none), ('charged', none), ('untested', none),
    ] %}
    left join {{ relation ~ ' as ' if relation }}{{ name }}
        on {{ same_resource('days', name) }} and days.delivery_year = {{ name }}.delivery_year
    {% endfor %}
    left join {{ ref('int_capacity_registered_days') }} as in_force
        on {{ same_resource_day('days', 'in_force') }}
    {{ join_capacity_parameters('days.delivery_year', 'days.whole_zone', 'days.zone') }}
),

resources as (
    select
        *,
        case when held_by is null then coming_usd end as remaining_credit_usd,
        case
            when not is_at_risk then 0
            when held_by is not null or not is_by_interval then null
            when hour_usd <= least_left_usd then hour_usd
            when hour_usd > least_left_usd and charge_held_by is null then least_left_usd
        end as failed_hour_usd,
        case
            when not is_at_risk then 0
            when held_by is null and is_by_interval then {{ charge_for_test('untested_mw') }}
        end as failed_test_usd,
        case when is_by_interval and coalesce(held_by, charge_held_by) is null then least_left_usd
        end as stop_loss_remaining_usd
    from terms
)

{% set risks = ['failed_hour_usd', 'failed_test_usd', 'stop_loss_remaining_usd'] %}
select
    provider,
    zone,
    delivery_year,
    coalesce(
        min(held_by),
        min(charge_held_by),
        min(case when failed_test_usd is null and is_by_interval then summer_doubt end),
        min(case when remaining_credit_usd is null then 'missing_price' end),
        min(case when not is_by_interval then 'older_product' end),
        min(case when {{ risks | join(' + ') }} is null then 'missing_parameters' end),
        case when sum(held_count) > 0 then 'partly_held' end,
        case when bool_or(is_at_risk) then 'estimated' else 'ended' end
    ) as status,
    {{ total_if_whole('committed_ucap_mw') }} as committed_ucap_mw,
    cast(sum(earned_usd) as decimal(18, 2)) as earned_usd,
    cast(sum(credit_usd) as decimal(18, 2)) as credit_usd,
    cast(sum(held_count) as bigint) as held_count,
    {{ whole_sum('remaining_credit_usd') }} as remaining_credit_usd,
    {{ whole_sum('failed_hour_usd') }} as failed_hour_usd,
    {{ whole_sum('failed_test_usd') }} as failed_test_usd,
    {{ whole_sum('stop_loss_remaining_usd') }} as stop_loss_remaining_usd
from resources
group by provider, zone, delivery_year
