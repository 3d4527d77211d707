-- PRD whitepaper, 16.1: an hour's curve is its update, else the default on file, else the one that
-- was registered. Expected consumption is the curve's MW at the real-time LMP. Assumed: a curve
-- runs in steps, each from its price upward, and an hour whose curve was refused has no figure.

with points as (
    {{ current_rows('prd_market_curves', ['provider', 'pnode_id', 'hour_start_utc', 'price']) }}
),

prices as (
    select * from {{ ref('lmp_hours') }}
    where market = 'rt'
),

blocks as (
    select
        provider,
        pnode_id,
        start_date,
        end_date,
        trigger_usd_per_mwh,
        {{ exact_sum('expected_peak_kw') }} / 1000 as peak_mw,
        {{ exact_sum('mesl_kw') }} / 1000 as mesl_mw
    from {{ ref('int_prd_registration_spans') }}
    where is_counted
    group by all
),

curves as (
    {% for curve, rank, condition in [
        ('update', 1, 'points.hour_start_utc = prices.hour_start_utc'),
        ('default', 2, 'points.hour_start_utc is null'),
    ] %}
    select
        points.provider,
        points.pnode_id,
        prices.hour_start_utc,
        '{{ curve }}' as curve,
        {{ rank }} as curve_rank,
        min(points.refused_by) as refused_by,
        bool_or(points.is_csp_prd) as is_csp_prd,
        max(points.demand_mw) as base_mw,
        coalesce(
            min(case when points.price <= prices.lmp_usd_per_mwh then points.demand_mw end),
            max(points.demand_mw)
        ) as expected_mw
    from points
    inner join prices on points.pnode_id = prices.pnode_id and {{ condition }}
    group by points.provider, points.pnode_id, prices.hour_start_utc
    union all
    {% endfor %}
    select
        blocks.provider,
        blocks.pnode_id,
        prices.hour_start_utc,
        'registered' as curve,
        3 as curve_rank,
        cast(null as string) as refused_by,
        false as is_csp_prd,
        {{ exact_sum('blocks.peak_mw') }} as base_mw,
        {{ exact_sum('case
            when prices.lmp_usd_per_mwh >= blocks.trigger_usd_per_mwh then blocks.mesl_mw
            else blocks.peak_mw
        end') }} as expected_mw
    from blocks
    inner join prices
        on
            blocks.pnode_id = prices.pnode_id
            and prices.operating_date between blocks.start_date and blocks.end_date
    group by blocks.provider, blocks.pnode_id, prices.hour_start_utc
)

select
    curves.provider,
    curves.pnode_id,
    curves.hour_start_utc,
    prices.operating_date,
    prices.hour_ending,
    curves.curve,
    coalesce(curves.refused_by, 'ok') as status,
    coalesce(curves.is_csp_prd, false) as is_real_time_only,
    prices.lmp_usd_per_mwh as rt_lmp_usd_per_mwh,
    case when curves.refused_by is null then curves.base_mw end as base_mw,
    case when curves.refused_by is null then curves.expected_mw end as expected_mw
from curves
inner join prices
    on curves.pnode_id = prices.pnode_id and curves.hour_start_utc = prices.hour_start_utc
qualify row_number() over (
        partition by curves.provider, curves.pnode_id, curves.hour_start_utc
        order by curves.curve_rank
    ) = 1
