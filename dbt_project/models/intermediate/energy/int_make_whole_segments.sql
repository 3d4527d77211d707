{{ patched_by_resource_day() }}

-- A segment is a day's contiguous hours, in either market. It nets its qualifying hours, adds the
-- shutdown cost once if every hour is in band, and is not below zero (Manual 11, 10.4.3).
-- A segment with no hour in band earns nothing whatever was offered, and so needs no offer.

with segments as (
    select
        resource_id,
        operating_date,
        segment_start_utc,
        case
            when not bool_and(is_settled) then min(status)
            when bool_or(needs_offer) then coalesce(min(offer_blocked_by), 'ok')
            else 'ok'
        end as status,
        coalesce(bool_or(is_qualified) and bool_and(is_in_band), false) as has_shutdown_cost,
        max(offered_shutdown_cost_usd) as offered_shutdown_cost_usd,
        coalesce(sum(hour_make_whole_usd), 0) as hours_usd
    from {{ stale_rows(ref('int_make_whole_hours')) }}
    group by resource_id, operating_date, segment_start_utc
),

costed as (
    select
        *,
        case
            when status <> 'ok' then null
            when has_shutdown_cost then {{ cents('offered_shutdown_cost_usd') }}
            else 0
        end as shutdown_cost_usd
    from segments
)

select
    resource_id,
    operating_date,
    segment_start_utc,
    status,
    has_shutdown_cost,
    shutdown_cost_usd,
    {{ cents(not_below('(hours_usd + shutdown_cost_usd)')) }} as make_whole_usd
from costed
