-- A row with no usable end date is refused; it is kept open-ended so that it holds its days.

{% set no_end = "cast('9999-01-01' as date)" %}

with contracts as (
    {{ current_rows('contracts', ['location_id', 'customer', 'start_date']) }}
)

select
    location_id,
    customer,
    least(start_date, end_date) as start_date,
    case when end_date between start_date and {{ no_end }} then end_date else {{ no_end }} end
        as end_date,
    revenue_share,
    coalesce(penalty_share, revenue_share) as penalty_share,
    refused_by,
    file,
    line
from contracts
