-- What is billed for each resource and interval: an event's intervals take their own charges in
-- turn, until they reach what the event is billed. An interval of a held amount shows no dollars,
-- and a quantity that is in doubt is null.

with intervals as (
    select
        *,
        coalesce(uncapped_usd, 0) as own_usd,
        coalesce(sum(uncapped_usd) over (
            partition by {{ resource() }}, operating_date, event_id order by interval_start_utc
            rows between unbounded preceding and 1 preceding
        ), 0) as earlier_usd
    from {{ ref('int_performance_shortfalls') }}
)

select
    intervals.program,
    {{ resource('intervals') }},
    intervals.delivery_year,
    intervals.operating_date,
    intervals.interval_start_utc,
    intervals.event_id,
    intervals.is_assessed,
    days.charge_held_by as held_by,
    intervals.lacks,
    intervals.committed_mw,
    case when intervals.expected_doubt is null then intervals.expected_mw end as expected_mw,
    case when intervals.delivery_doubt is null then intervals.actual_mw end as actual_mw,
    case when intervals.doubt is null then intervals.net_gap_mw end as net_gap_mw,
    case when intervals.is_shortfall_known then intervals.least_shortfall_mw end as shortfall_mw,
    case when intervals.is_bonus_known then intervals.least_bonus_mw end as bonus_mw,
    intervals.rate_usd_per_mwh,
    intervals.bonus_usd_per_mwh,
    case
        when days.charge_held_by is null and intervals.is_shortfall_known
            then intervals.least_uncapped_usd
    end as uncapped_usd,
    days.limit_usd,
    {% for name in ['if_assessed_usd', 'charge_usd'] %}
    cast(
        {{ lesser('intervals.own_usd', not_below('days.' ~ name ~ ' - intervals.earlier_usd')) }}
        as decimal(18, 2)
    ) as {{ name }},
    {% endfor %}
    case when days.bonus_usd is not null then intervals.least_bonus_usd end as bonus_usd,
    case
        when intervals.own_usd = 0 then null
        when days.greater = 'deficiency' then 'deficiency'
        when days.charge_usd < intervals.earlier_usd + intervals.own_usd then 'stop_loss'
    end as limited_by
from intervals
inner join {{ ref('int_performance_days') }} as days
    on {{ same_resource_day('intervals', 'days') }} and intervals.event_id = days.event_id
