{{ by_day() }}

-- Everything that is owed an answer. An hour in both markets is a breach, and holds its day.

select
    dispatch.resource_id,
    dispatch.hour_start_utc,
    calendar.operating_date,
    calendar.hour_ending,
    min(dispatch.market) as market,
    min_by(dispatch.dispatched_mw, dispatch.market) as dispatched_mw,
    case when min(dispatch.market) = max(dispatch.market) then 1 else 2 end as market_count,
    min(dispatch.refused_by) as refused_by,
    max_by(dispatch.file, dispatch.market) as file,
    max_by(dispatch.line, dispatch.market) as line
from {{ ref('stg_dispatch') }} as dispatch
inner join {{ ref('int_calendar_hours') }} as calendar
    on dispatch.hour_start_utc = calendar.hour_start_utc
group by all
