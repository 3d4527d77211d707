-- PRD whitepaper, 16.3: where an LSE has PRD and the real-time LMP at its nodes is above day-ahead,
-- it accrues no deviation for the amount by which cleared price-sensitive demand exceeds real-time
-- load less fixed demand. Assumed: several nodes' prices are weighted by expected peak.

with loaded as (
    {{ current_rows('prd_lse_demand', ['lse', 'zone', 'hour_start_utc']) }}
),

demand as (
    select
        loaded.lse,
        {{ zone_name('loaded.zone') }} as zone,
        loaded.hour_start_utc,
        calendar.operating_date,
        calendar.hour_ending,
        loaded.da_price_sensitive_mwh - (loaded.rt_load_mwh - loaded.da_fixed_mwh) as unused_mwh,
        loaded.refused_by
    from loaded
    left join {{ ref('int_calendar_hours') }} as calendar
        on {{ hour_of('loaded.hour_start_utc') }} = calendar.hour_start_utc
    qualify row_number() over (
            partition by loaded.lse, {{ zone_name('loaded.zone') }}, loaded.hour_start_utc
            order by loaded.precedence desc, loaded.line desc
        ) = 1
),

nodes as (
    select
        coalesce(lse, provider) as lse,
        whole_zone,
        pnode_id,
        start_date,
        end_date,
        {{ exact_sum('expected_peak_kw') }} as peak_kw
    from {{ ref('int_prd_registration_spans') }}
    where is_counted
    group by all
),

spreads as (
    select
        demand.*,
        count(nodes.pnode_id) as node_count,
        case when count(rt.lmp_usd_per_mwh - da.lmp_usd_per_mwh) = count(*) then {{ comparable(
            exact_sum('nodes.peak_kw * (rt.lmp_usd_per_mwh - da.lmp_usd_per_mwh)')
            ~ ' / nullif(' ~ exact_sum('nodes.peak_kw') ~ ', 0)'
        ) }} end as spread_usd_per_mwh
    from demand
    left join nodes
        on
            demand.lse = nodes.lse
            and demand.zone = nodes.whole_zone
            and demand.operating_date between nodes.start_date and nodes.end_date
    {% for market in ['da', 'rt'] %}
    left join {{ ref('lmp_hours') }} as {{ market }}
        on
            nodes.pnode_id = {{ market }}.pnode_id
            and {{ market }}.market = '{{ market }}'
            and demand.hour_start_utc = {{ market }}.hour_start_utc
    {% endfor %}
    group by all
)

select
    lse,
    zone,
    hour_start_utc,
    operating_date,
    hour_ending,
    case
        when refused_by is not null then refused_by
        when node_count = 0 then 'no_prd'
        when spread_usd_per_mwh is null then 'missing_price'
        else 'ok'
    end as status,
    spread_usd_per_mwh,
    case
        when refused_by is not null then null
        when node_count = 0 or spread_usd_per_mwh <= 0 then 0
        when spread_usd_per_mwh > 0 then {{ not_below(comparable('unused_mwh')) }}
    end as relief_mwh
from spreads
