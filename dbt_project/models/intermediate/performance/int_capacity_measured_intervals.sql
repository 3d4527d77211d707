-- A registration delivers the sum of what its locations do, capped at their PLC in summer, and at
-- winter peak load x the weather factor otherwise (Manual 18, 8.6).

select
    {{ resource() }},
    registration_id,
    operating_date,
    interval_start_utc,
    bool_or(is_pai) as is_pai,
    min(doubt) as doubt,
    min(event_id) as event_id,
    min(lacks) as lacks,
    max(bonus_usd_per_mwh) as bonus_usd_per_mwh,
    {{ sum_kwh('nominated_kw') }} as nominated_kw,
    {{ sum_kwh('load_kw') }} as five_minute_load_kw,
    {{ sum_kwh('reduction_kw') }} as hour_reduction_kw,
    case
        when count(load_kw) = 0 and min(interval_count) = max(interval_count)
            then min(interval_count)
    end as spread_over,
    {{ sum_kwh('cap_kw') }} as cap_kw,
    least({{ sum_kwh('actual_kw') }}, {{ sum_kwh('cap_kw') }}) as actual_kw
from {{ ref('int_capacity_location_intervals') }}
group by {{ resource() }}, registration_id, operating_date, interval_start_utc
