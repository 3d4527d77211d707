select distinct
    format(
        'Back-test: the window from ${:g} to ${:g} fits best, and is {}. '
        || 'Its mean error is ${:,.2f}/MWh over {} {}.',
        window_low, window_high, if(is_chosen, 'in use', 'not in use'),
        mean_absolute_error_usd_per_mwh, month_count, if(month_count = 1, 'month', 'months')
    ) as line
from marts.nbt_backtest
where is_best
