-- A resource's charges in a year stop at its stop-loss (Manual 18, 8.4A), which can rise from month
-- to month with its commitment. What has been forgiven so far is the most by which the charges ever
-- passed the limit. A charge waits for earlier ones that are held only if they could change it.

{% set in_order %}
    partition by program, {{ resource() }}, delivery_year order by interval_start_utc
{% endset %}
{% set bounds = {
    'known': 'case when held_by is null then uncapped_usd else 0 end',
    'most': 'coalesce(uncapped_usd, worst_usd, limit_usd)',
} %}

with totals as (
    select
        {% for name, charge in bounds.items() %}
        sum({{ charge }}) over ({{ in_order }}) as {{ name }}_total_usd,
        {% endfor %}
        *
    from {{ ref('int_performance_shortfalls') }}
),

forgiven as (
    select
        {% for name in bounds %}
        greatest(max({{ name }}_total_usd - limit_usd) over ({{ in_order }}), 0)
            as {{ name }}_forgiven_usd,
        {% endfor %}
        *
    from totals
),

capped as (
    select
        {% for name in bounds %}
        uncapped_usd - {{ name }}_forgiven_usd
        + coalesce(lag({{ name }}_forgiven_usd) over ({{ in_order }}), 0)
            as {{ name }}_usd,
        {% endfor %}
        *
    from forgiven
)

select
    program,
    {{ resource() }},
    delivery_year,
    operating_date,
    interval_start_utc,
    event_id,
    is_assessed,
    coalesce(held_by, case when known_usd <> most_usd then 'earlier_event_held' end) as held_by,
    lacks,
    expected_mw,
    actual_mw,
    shortfall_mw,
    bonus_mw,
    rate_usd_per_mwh,
    bonus_usd_per_mwh,
    uncapped_usd,
    limit_usd,
    cast(most_usd as decimal(18, 2)) as capped_usd,
    coalesce(uncapped_usd, worst_usd) as worst_usd,
    case when held_by is null then {{ cents('bonus_mw * bonus_usd_per_mwh / 12') }} end as bonus_usd
from capped
