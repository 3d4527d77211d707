-- Manual 11, 10.3.1, step 3. Assumed: a day's curve is MW at each price, averaged over its hours.

{{ supply_curves(['month', 'reference_date'], 'day_share', 1) }}
