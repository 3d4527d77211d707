-- Through 2021/2022: each location's load over its MESL in a settled call. Of its tests the best
-- stands, and none does if an event measured it. (An assumption.)

select
    calls.kind,
    calls.call_id,
    calls.provider,
    calls.zone,
    calls.delivery_year,
    hours.location_id,
    hours.hour_start_utc = calls.hour_start_utc as is_deciding_hour,
    hours.load_mw - hours.mesl_mw * coalesce(calls.mesl_ratio, 1) as shortfall_mw,
    hours.load_mw - hours.mesl_mw as over_mw,
    bool_or(calls.kind = 'event') over same_location as has_event,
    row_number() over (
        partition by
            calls.provider, calls.zone, calls.delivery_year, hours.location_id, calls.kind
        order by calls.shortfall_mw, calls.start_utc
    ) = 1 as is_best
from {{ ref('int_prd_shortfalls') }} as calls
inner join {{ ref('int_prd_call_hours') }} as hours
    on
        calls.kind = hours.kind
        and calls.call_id = hours.call_id
        and calls.provider = hours.provider
        and calls.zone = hours.zone
        and (calls.kind = 'event' or calls.hour_start_utc = hours.hour_start_utc)
where calls.status = 'settled' and hours.load_mw is not null
window same_location as (
    partition by calls.provider, calls.zone, calls.delivery_year, hours.location_id
)
