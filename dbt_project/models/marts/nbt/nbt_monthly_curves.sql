-- Manual 11, 10.3.1, step 4: the mean of the daily curves, here at every cent.

{{ supply_curves(['month'], 'day_share / day_count', 100) }}
