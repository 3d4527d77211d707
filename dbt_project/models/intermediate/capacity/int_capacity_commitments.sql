-- A commitment over its whole year: its highest day, its mean from June to September (Manual 18,
-- 8.7), and its clearing price, weighted by MW and days. `pool_share` is its part of the summer MW
-- that its pool of registrations backs.

{% set is_summer = is_capacity_summer('days.operating_date') %}
{% set same_pool = 'partition by provider, zone, delivery_year, ' ~ commitment_pool() %}

with years as (
    select
        {{ resource('days') }},
        days.delivery_year,
        days.first_date,
        days.last_date,
        min(days.whole_zone) as whole_zone,
        min(days.rule_set) as rule_set,
        min(days.ucap_factor) as ucap_factor,
        cast(count(*) as int) as day_count,
        {% for name in ['committed_ucap_mw', 'frr_ucap_mw', 'bra_ucap_mw'] %}
        case when count(days.{{ name }}) = count(*) then max(days.{{ name }}) end as {{ name }},
        {% endfor %}
        {{ total_if_whole('case when ' ~ is_summer ~ ' then days.committed_ucap_mw else 0 end') }}
        / count(case when {{ is_summer }} then 1 end) as summer_ucap_mw,
        case
            when count(days.weighted_usd_per_mw_day) < count(*) then null
            when min(days.weighted_usd_per_mw_day) = max(days.weighted_usd_per_mw_day)
                then max(days.weighted_usd_per_mw_day)
            else
                {{ exact_sum('days.weighted_usd_per_mw_day * days.cleared_mw') }}
                / nullif({{ exact_sum('days.cleared_mw') }}, 0)
        end as weighted_usd_per_mw_day,
        min(days.refused_by) as refused_by,
        min(days.file) as file,
        min(days.line) as line
    from {{ ref('int_capacity_commitment_days') }} as days
    cross join {{ ref('capacity_limits') }} as limits
    group by {{ resource('days') }}, days.delivery_year, days.first_date, days.last_date
)

select
    *,
    {{ pool_share('summer_ucap_mw', same_pool) }} as pool_share,
    case
        when count(summer_ucap_mw) over ({{ same_pool }}) = count(*) over ({{ same_pool }})
            then sum(summer_ucap_mw) over ({{ same_pool }})
    end as pool_summer_ucap_mw,
    min(refused_by) over ({{ same_pool }}) as pool_refused_by
from years
