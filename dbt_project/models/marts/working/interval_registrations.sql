-- What each registration delivered in each interval (Manual 18, 8.6 and 3A.6.2A). A PRD
-- registration is named by its location; two that overlap are held, and shown as one.

select
    'capacity' as program,
    {{ resource() }},
    registration_id,
    interval_start_utc,
    operating_date,
    coalesce(doubt, reach_doubt, pai_doubt, lacks, 'ok') as status,
    is_pai,
    nominated_kw,
    cap_kw,
    five_minute_load_kw as load_kw,
    case when doubt is null then hour_reduction_kw end as hour_reduction_kw,
    cast(spread_over as int) as spread_over,
    case when doubt is null then actual_kw end as actual_kw,
    cast(null as double) as trigger_usd_per_mwh,
    cast(null as double) as lmp_usd_per_mwh,
    cast(null as string) as price_file,
    cast(null as bigint) as price_line
from {{ ref('int_capacity_measured_intervals') }}
where test_id is null
union all
select
    'prd' as program,
    provider,
    zone,
    'prd' as product,
    location_id as registration_id,
    interval_start_utc,
    operating_date,
    coalesce(min(held_by), min(doubt), min(reach_doubt), min(pai_doubt), min(lacks), 'ok')
        as status,
    bool_or(is_pai) as is_pai,
    {{ exact_sum('nominal_kw') }} as nominated_kw,
    {{ exact_sum('expected_peak_kw') }} as cap_kw,
    max(load_kw) as load_kw,
    cast(null as double) as hour_reduction_kw,
    cast(max(spread_over) as int) as spread_over,
    {{ total_if_whole('case when doubt is null then actual_kw end') }} as actual_kw,
    min(trigger_usd_per_mwh) as trigger_usd_per_mwh,
    min(lmp_usd_per_mwh) as lmp_usd_per_mwh,
    min(price_file) as price_file,
    min(price_line) as price_line
from {{ ref('int_prd_measured_intervals') }}
group by provider, zone, location_id, interval_start_utc, operating_date
