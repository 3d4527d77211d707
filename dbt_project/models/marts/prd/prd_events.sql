-- Each event's penalty through 2021/2022. One that may have happened has a held row. A later event
-- pays only on what exceeds the earlier ones, so it waits for any that is in doubt, unless a sound
-- one already exceeds it.

{% set figures = [
    'hour_start_utc', 'load_mw', 'mesl_mw', 'mesl_ratio', 'commitment_shortfall_mw', 'shortfall_mw'
] %}

with penalties as (
    select * from {{ ref('int_prd_event_penalties') }}
),

calls as (
    select
        calls.provider,
        calls.zone,
        calls.event_id,
        min(calls.delivery_year) as delivery_year,
        min(calls.start_date) as operating_date,
        min(calls.rule) as rule
    from {{ ref('int_doubtful_calls') }} as calls
    semi join {{ ref('int_prd_days') }} as days
        on
            calls.provider = days.provider
            and calls.zone = days.zone
            and calls.start_date = days.operating_date
    cross join {{ ref('capacity_limits') }} as limits
    where
        calls.program = 'prd'
        and calls.kind <> 'test'
        and {{ capacity_year('calls.delivery_year') }} < limits.prd_assessed_first_year
    group by calls.provider, calls.zone, calls.event_id
),

events as (
    select
        {% for name in ['provider', 'zone', 'event_id', 'delivery_year', 'operating_date'] %}
        coalesce(penalties.{{ name }}, calls.{{ name }}) as {{ name }},
        {% endfor %}
        {% for name in figures + [
            'start_utc', 'status', 'charged_mw', 'penalty_usd_per_mw', 'penalty_usd',
            'other_load_mw', 'other_peak_mw', 'earlier_shortfall_mw'
        ] %}
        penalties.{{ name }},
        {% endfor %}
        coalesce(calls.rule, holds.rule) as doubt
    from penalties
    {{ join_first_hold('holds', 'penalties', 'prd', "'prd_event_penalty'") }}
    full join calls
        on
            penalties.provider = calls.provider
            and penalties.zone = calls.zone
            and penalties.event_id = calls.event_id
),

judged as (
    select
        *,
        coalesce(doubt, case
            when {{ comparable(
                'shortfall_mw'
                ~ ' - coalesce(max(case when doubt is null then shortfall_mw end) over earlier, 0)'
            ) }} > 0 then min(doubt) over earlier
        end) as held_by
    from events
    window earlier as (
        partition by provider, zone, delivery_year
        order by operating_date asc, start_utc asc nulls first, event_id asc
        rows between unbounded preceding and 1 preceding
    )
)

select
    provider,
    zone,
    event_id,
    delivery_year,
    operating_date,
    coalesce(held_by, status) as status,
    {% for name in figures %}
    case when doubt is null then {{ name }} end as {{ name }},
    {% endfor %}
    case when held_by is null then charged_mw end as charged_mw,
    penalty_usd_per_mw,
    case when held_by is null then penalty_usd end as penalty_usd,
    other_load_mw,
    other_peak_mw,
    case when held_by is null then earlier_shortfall_mw end as earlier_shortfall_mw,
    penalty_usd as provisional_usd
from judged
