-- An hour's temperature is the mean of the observations within it. (An assumption.) No gap is
-- filled, and a refused observation leaves its hour with none.

with observations as (
    {{ current_rows('weather', ['station', 'observed_at_utc']) }}
)

select
    station,
    {{ hour_of('observed_at_utc') }} as hour_start_utc,
    {{ exact_mean('temperature_f') }} as temperature_f
from observations
group by all
having count(temperature_f) > 0 and count(refused_by) = 0
