select
    kind,
    call_id,
    provider,
    zone,
    location_id,
    hour_start_utc,
    min(operating_date) as operating_date,
    coalesce(min(blocked_by), case when count(load_mw) = 0 then 'not_counted' else 'ok' end)
        as status,
    max(load_mw) as load_mw,
    max(mesl_mw) as mesl_mw
from {{ ref('int_prd_call_hours') }}
where location_id is not null
group by kind, call_id, provider, zone, location_id, hour_start_utc
