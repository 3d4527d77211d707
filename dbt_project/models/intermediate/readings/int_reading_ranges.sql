-- A location is uneven if any of its days could break with the others. Only those are looked at
-- day by day.

select
    days.location_id,
    count(*) > max(limits.least_history_days) as has_history,
    max(days.highest_kwh) > min(days.highest_kwh) * max(limits.above_multiple)
    or bool_or(
        days.lowest_kwh <= 0 or days.steady_bits > 0 or days.is_rising
        or days.highest_exported_kwh is not null
    ) as is_uneven,
    bool_or(days.estimated_bits > 0) as has_estimates
from {{ ref('int_location_days') }} as days
cross join {{ ref('reading_limits') }} as limits
group by days.location_id
