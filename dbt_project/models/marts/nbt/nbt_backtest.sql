-- Each fit window's threshold beside PJM's, in the months that have both offers and a posted one.
-- Assumed: the best window gives a threshold in the most months, and of those has the least mean
-- absolute error. On a tie it is the window in use, else the lowest.

with tested as (
    select
        fits.month,
        fits.window_low,
        fits.window_high,
        fits.is_chosen,
        {{ cents('fits.threshold_usd_per_mwh') }} as computed_usd_per_mwh,
        posted.posted_usd_per_mwh,
        fits.failure,
        months.day_count
    from {{ source('computed', 'nbt_fits') }} as fits
    inner join {{ ref('stg_nbt_prices') }} as posted on fits.month = posted.month
    inner join {{ ref('int_nbt_study_months') }} as months on fits.month = months.month
    where months.missing_prices is null
),

errors as (
    select
        *,
        round(computed_usd_per_mwh - posted_usd_per_mwh, 6) as error_usd_per_mwh
    from tested
),

windows as (
    select
        window_low,
        window_high,
        is_chosen,
        count(error_usd_per_mwh) as month_count,
        round({{ exact_mean('abs(error_usd_per_mwh)') }}, 6) as mean_absolute_error_usd_per_mwh
    from errors
    group by window_low, window_high, is_chosen
),

ranked as (
    select
        *,
        month_count > 0 and row_number() over (
            order by
                month_count desc, mean_absolute_error_usd_per_mwh asc nulls last, is_chosen desc,
                window_low asc, window_high asc
        ) = 1 as is_best
    from windows
)

select
    errors.month,
    errors.window_low,
    errors.window_high,
    errors.is_chosen,
    cast(errors.computed_usd_per_mwh as double) as computed_usd_per_mwh,
    errors.posted_usd_per_mwh,
    errors.error_usd_per_mwh,
    errors.failure as reason,
    errors.day_count,
    ranked.month_count,
    ranked.mean_absolute_error_usd_per_mwh,
    ranked.is_best
from errors
inner join ranked
    on errors.window_low = ranked.window_low and errors.window_high = ranked.window_high
