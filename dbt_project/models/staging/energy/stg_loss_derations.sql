with factors as (
    {{ current_rows('loss_derations', ['edc', 'hour_start_utc']) }}
)

select
    edc,
    {{ hour_of('hour_start_utc') }} as hour_start_utc,
    min(factor) as deration_factor,
    min(refused_by) as refused_by
from factors
group by all
