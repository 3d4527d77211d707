{{ by_day(around={'int_make_whole_hours': 'int_dispatch_reach'}) }}

-- A segment is contiguous hours, in either market and across midnight. It nets its qualifying
-- hours, adds the shutdown cost once if every hour is in band, and is not below zero (Manual 11,
-- 10.4.3). A segment with no hour in band earns nothing whatever was offered, so needs no offer.
-- The shutdown cost is its first day's, and goes to that day. Each day is paid what it adds, as far
-- as the whole comes to that. (Both are assumptions.)
-- The amounts are worked out whenever their numbers exist, and count only if `status` is `ok`.

with days as (
    select
        resource_id,
        operating_date,
        segment_start_utc,
        min(held_by) as unsettled_by,
        bool_and(is_worked_out) as is_worked_out,
        bool_and(coalesce(has_offer, false)) as has_offer,
        bool_or(needs_offer) as needs_offer,
        min(offer_blocked_by) as offer_blocked_by,
        bool_or(is_qualified) as is_qualified,
        bool_and(is_in_band) as is_in_band,
        max(offered_shutdown_cost_usd) as offered_shutdown_cost_usd,
        coalesce(sum(hour_make_whole_usd), 0) as hours_usd
    from {{ ref('int_make_whole_hours') }}
    group by resource_id, operating_date, segment_start_utc
),

judged as (
    select
        *,
        coalesce(
            unsettled_by,
            min(unsettled_by) over segment,
            min(case when needs_offer then offer_blocked_by end) over segment,
            case
                when
                    bool_or(needs_offer) over segment
                    then first_value(offer_blocked_by) over so_far
            end,
            'ok'
        ) as status,
        bool_and(is_worked_out and (has_offer or not needs_offer)) over segment
        and (first_value(has_offer) over so_far or not bool_or(needs_offer) over segment)
            as has_numbers,
        coalesce(bool_or(is_qualified) over segment and bool_and(is_in_band) over segment, false)
            as has_shutdown_cost,
        row_number() over so_far = 1 as is_first_day
    from days
    window
        segment as (partition by resource_id, segment_start_utc),
        so_far as (partition by resource_id, segment_start_utc order by operating_date)
),

costed as (
    select
        *,
        case
            when not has_numbers then null
            when has_shutdown_cost and is_first_day then {{ cents('offered_shutdown_cost_usd') }}
            else 0
        end as shutdown_cost_usd
    from judged
),

running as (
    select
        *,
        sum(hours_usd + shutdown_cost_usd) over (partition by resource_id, segment_start_utc)
            as whole_usd,
        sum(hours_usd + shutdown_cost_usd)
            over (partition by resource_id, segment_start_utc order by operating_date) as so_far_usd
    from costed
),

paid as (
    select
        *,
        greatest(0, least(whole_usd, max(so_far_usd) over (
            partition by resource_id, segment_start_utc order by operating_date
        ))) as paid_usd
    from running
)

select
    resource_id,
    operating_date,
    segment_start_utc,
    status,
    has_shutdown_cost,
    shutdown_cost_usd,
    cast(case
        when has_numbers
            then paid_usd - coalesce(lag(paid_usd) over (
                    partition by resource_id, segment_start_utc order by operating_date
                ), 0)
    end as decimal(18, 2)) as make_whole_usd
from paid
