-- Performance in each five-minute interval (Manual 18, 8.4A), a zone's products together.

select
    program,
    provider,
    zone,
    interval_start_utc,
    min(operating_date) as operating_date,
    min(delivery_year) as delivery_year,
    min(event_id) as event_id,
    coalesce(min(held_by), 'estimated') as status,
    coalesce(min(lacks), 'ok') as compliance_status,
    bool_or(is_assessed) as is_assessed,
    {% for name in ['expected_mw', 'actual_mw', 'shortfall_mw', 'bonus_mw'] %}
    {{ total_if_whole(name) }} as {{ name }},
    {% endfor %}
    max(rate_usd_per_mwh) as rate_usd_per_mwh,
    min(limited_by) as limited_by,
    {{ whole_sum('charge_usd') }} as charge_usd,
    {{ whole_sum('if_assessed_usd') }} as if_assessed_usd,
    {{ whole_sum('bonus_usd') }} as bonus_usd
from {{ ref('int_performance_charges') }}
group by program, provider, zone, interval_start_utc
