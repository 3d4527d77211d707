{{ config(materialized='view') }}

with dispatch as (
    {{ current_rows('dispatch', ['resource_id', 'market', 'hour_start_utc']) }}
)

select
    resource_id,
    market,
    {{ hour_of('hour_start_utc') }} as hour_start_utc,
    hour_start_utc as given_start_utc,
    mw as dispatched_mw,
    refused_by,
    file,
    line
from dispatch
-- 0 MW cancels the hour. A refused row cancels nothing: it stays, to hold its day.
where mw <> 0 or refused_by is not null
