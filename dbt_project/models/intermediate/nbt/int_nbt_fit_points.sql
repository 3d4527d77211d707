-- What Manual 11, 10.3.1, step 5 fits. Assumed: 500 evenly spaced MW between the curve's MW at the
-- two ends of a window, each with the window's lowest price that reaches it. Three fixed windows
-- stand beside the chosen one, to show how much the choice matters.

with candidates as (
    select
        round(nbt_window_low, 2) as window_low,
        round(nbt_window_high, 2) as window_high,
        true as is_chosen
    from {{ source('run', 'settings') }}
    {% for low in [0, 10, 20] %}
    union all
    select
        {{ low }} as window_low,
        300 as window_high,
        false as is_chosen
    {% endfor %}
),

windows as (
    select
        window_low,
        window_high,
        bool_or(is_chosen) as is_chosen
    from candidates
    where (
        select bool_or(given.is_chosen and given.window_low < given.window_high)
        from candidates as given
    )
    group by window_low, window_high
),

spans as (
    select
        curves.month,
        windows.*,
        curves.price_usd_per_mwh,
        curves.mw,
        min(curves.mw) over by_window as low_mw,
        max(curves.mw) over by_window - min(curves.mw) over by_window as span_mw
    from {{ ref('nbt_monthly_curves') }} as curves
    inner join windows
        on curves.price_usd_per_mwh between windows.window_low and windows.window_high
    window by_window as (partition by curves.month, windows.window_low, windows.window_high)
),

reached as (
    select
        *,
        cast(floor(round(coalesce(499 * (mw - low_mw) / nullif(span_mw, 0), 0), 6)) as int)
            as last_point
    from spans
),

stepped as (
    select
        *,
        lag(last_point, 1, -1) over (
            partition by month, window_low, window_high order by price_usd_per_mwh
        ) + 1 as first_point
    from reached
),

points as (
    select
        *,
        {{ each_integer('first_point', 'last_point') }} as point_number
    from stepped
)

select
    month,
    window_low,
    window_high,
    is_chosen,
    point_number,
    round(low_mw + span_mw * point_number / 499, 4) as mw,
    price_usd_per_mwh
from points
