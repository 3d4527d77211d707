-- What each resource's day is assessed on. A pool's expected and actual MW are divided between its
-- products in proportion to their commitments (an assumption). A pool that is called on a day with
-- no commitment is a resource that is expected to deliver 0. `held_by` says why its expected MW
-- cannot be worked out, `input_doubt` why nothing about it is sure, and `call_doubt` why it is not
-- known how it was called.

{% set pool_day = 'partition by program, provider, zone, operating_date' %}

with called_days as (
    select distinct
        provider,
        operating_date
    from {{ ref('int_capacity_event_hours') }}
    union distinct
    select
        provider,
        start_date as operating_date
    from {{ ref('int_doubtful_calls') }}
),

{% set value = 'case when ' ~ is_capacity_winter('called_days.operating_date')
    ~ ' then sites.winter_nominated_kw else sites.nominated_kw end' %}
pools as (
    select
        sites.provider,
        sites.zone,
        sites.delivery_year,
        called_days.operating_date,
        min(sites.whole_zone) as whole_zone,
        min(sites.product) as product,
        {{ sum_kwh(value) }} as in_force_kw
    from {{ ref('int_performance_sites') }} as sites
    inner join called_days
        on
            sites.provider = called_days.provider
            and called_days.operating_date between sites.start_date and sites.end_date
    cross join {{ ref('capacity_limits') }} as limits
    group by sites.provider, sites.zone, sites.delivery_year, called_days.operating_date
),

commitment_days as (
    {{ stop_loss_days() }}
),

committed as (
    select
        days.*,
        in_force.doubt
    from commitment_days as days
    left join {{ ref('int_capacity_registered_days') }} as in_force
        on {{ same_resource_day('days', 'in_force') }}
    where {{ is_performance_product('days.product') }}
),

capacity as (
    select
        {% for name in [
            'provider', 'zone', 'product', 'whole_zone', 'delivery_year', 'operating_date'
        ] %}
        coalesce(committed.{{ name }}, pools.{{ name }}) as {{ name }},
        {% endfor %}
        case
            when committed.provider is null or committed.committed_ucap_mw = 0 then 0
            else committed.committed_ucap_mw / committed.ucap_factor
        end as committed_mw,
        committed.ucap_factor,
        pools.in_force_kw,
        coalesce(committed.pool_refused_by, committed.doubt) as held_by,
        coalesce(committed.highest_ucap_mw, 0) as highest_ucap_mw,
        coalesce(committed.day_count, 0) as day_count
    from committed
    full join pools
        on
            committed.provider = pools.provider
            and committed.zone = pools.zone
            and committed.operating_date = pools.operating_date
),

days as (
    select
        'capacity' as program,
        {{ resource('capacity') }},
        capacity.whole_zone,
        capacity.delivery_year,
        capacity.operating_date,
        capacity.committed_mw,
        capacity.ucap_factor,
        capacity.in_force_kw,
        coalesce(
            capacity.held_by, case when capacity.committed_mw is null then 'missing_parameters' end
        ) as held_by,
        {{ capacity_parameter('non_performance_usd_per_mwh') }} as non_performance_usd_per_mwh,
        {{ capacity_parameter('non_curtailment_usd_per_mwh') }} as non_curtailment_usd_per_mwh,
        {{ stop_loss('capacity') }} as stop_loss_usd
    from capacity
    {{ join_capacity_parameters('capacity.delivery_year', 'capacity.whole_zone', 'capacity.zone') }}
    union all
    select
        'prd' as program,
        days.provider,
        days.zone,
        'prd' as product,
        days.whole_zone,
        days.delivery_year,
        days.operating_date,
        case when days.held_by is null then days.bra_mw + days.third_ia_mw + days.frr_mw end
            as committed_mw,
        cast(null as double) as ucap_factor,
        1000 * days.registered_mw as in_force_kw,
        coalesce(days.held_by, days.registration_blocked_by) as held_by,
        days.non_performance_usd_per_mwh,
        cast(null as double) as non_curtailment_usd_per_mwh,
        max(days.bra_mw + days.third_ia_mw + days.frr_mw) over (
            partition by days.provider, days.zone, days.delivery_year
            order by {{ month_of('days.operating_date') }}
        ) * days.forecast_pool_requirement * days.stop_loss_usd_per_mw as stop_loss_usd
    from {{ ref('int_prd_commitment_days') }} as days
    cross join {{ ref('capacity_limits') }} as limits
    where {{ capacity_year('days.delivery_year') }} >= limits.prd_assessed_first_year
),

doubted as (
    select
        days.*,
        min(holds.rule) as input_doubt,
        coalesce(bool_or(holds.items = 'all'), false) as is_commitment_doubted,
        coalesce(bool_or(holds.is_of_factor), false) as is_factor_doubted,
        min(calls.rule) as call_doubt
    from days
    left join {{ ref('int_resource_holds') }} as holds
        on {{ holds_pool_day('holds', 'days') }} and holds.items <> 'tests'
    left join {{ ref('int_doubtful_calls') }} as calls
        on
            {{ same_pool('days', 'calls') }}
            and {{ is_doubted_on('calls', 'days.operating_date') }}
            and calls.kind <> 'test'
    group by all
)

select
    *,
    {{ pool_share('committed_mw', pool_day) }} as pool_share,
    sum(committed_mw) over ({{ pool_day }}) as pool_mw,
    min(held_by) over ({{ pool_day }}) as pool_held_by,
    min(call_doubt) over (partition by program, provider, operating_date) as net_call_doubt
from doubted
