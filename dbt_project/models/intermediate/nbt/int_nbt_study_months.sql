-- What each month's test rests on. A fuel's ratio is its blended forward price over its blended
-- spot price, as in the example of Manual 11, 10.3.1, step 2: 4.51 / 4.10 = 1.1.

{% set fuels = ['gas', 'oil', 'coal'] %}

with filed as (
    select
        {{ add_months(month_of('operating_date'), 12) }} as month,
        count(distinct case when is_used then operating_date end) as day_count,
        count(distinct case when is_used then hour_start_utc end) as hour_count,
        count(case when is_used then 1 end) as offer_count,
        count(case when is_used and offer_type = 'cost' then 1 end) as cost_based_count,
        count(fault) as set_aside_count
    from {{ ref('stg_generator_offers') }}
    group by all
),

offered as (
    select
        month,
        count(distinct unit_code) as unit_count,
        count(distinct case when is_new_zone then unit_code end) as new_zone_unit_count,
        min(case when is_fuel_refused then unit_code end) as refused_units,
        {{ exact_sum('day_share * offered_mw') }} as mw_days,
        {{ exact_sum('case when is_fuel_assumed then day_share * offered_mw else 0 end') }}
            as assumed_mw_days,
        concat_ws(
            ', ',
            {{ listed('cast(load_id as string)') }},
            {{ listed('cast(fuel_load_id as string)') }}
        ) as load_ids
    from {{ ref('int_nbt_offers') }}
    group by month
),

blended as (
    select
        month,
        {% for fuel in fuels %}{% for kind in ['spot', 'forward'] %}
        {{ exact_sum(
            "case when fuel = '" ~ fuel ~ "' then " ~ kind ~ '_price * weight_percent / 100 end'
        ) }} as {{ fuel }}_{{ kind }},
        {% endfor %}{% endfor %}
        {{ listed('blocked_by') }} as missing_prices,
        {{ listed('case when has_few_quotes then series end') }} as thin_series,
        {{ listed('case when is_far_apart then series end') }} as far_series,
        {{ listed('load_ids') }} as load_ids
    from {{ ref('int_nbt_fuel_prices') }}
    group by month
)

select
    filed.*,
    {{ days_between(add_months('filed.month', -12), add_months('filed.month', -11)) }}
        as days_in_month,
    offered.unit_count,
    offered.refused_units,
    offered.new_zone_unit_count,
    round(offered.mw_days / nullif(filed.day_count, 0), 3) as offered_mw,
    round(offered.assumed_mw_days / nullif(offered.mw_days, 0), 6) as assumed_fuel_share,
    {% for fuel in fuels %}
    blended.{{ fuel }}_spot,
    blended.{{ fuel }}_forward,
    blended.{{ fuel }}_forward / nullif(blended.{{ fuel }}_spot, 0) as {{ fuel }}_ratio,
    {% endfor %}
    blended.missing_prices,
    blended.thin_series,
    blended.far_series,
    concat_ws(', ', offered.load_ids, blended.load_ids) as load_ids,
    settings.default_fuel,
    least(settings.nbt_fuel_share, 1) as fuel_share,
    settings.nbt_window_low as window_low,
    settings.nbt_window_high as window_high
from filed
left join offered on filed.month = offered.month
left join blended on filed.month = blended.month
cross join {{ source('run', 'settings') }} as settings
