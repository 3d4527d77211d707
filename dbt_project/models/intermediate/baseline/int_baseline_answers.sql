{{ config(materialized='view') }}

-- The engine's answer for each hour asked (Manual 11, 10.4.2). The symmetric additive adjustment
-- is mean metered load less mean baseline over the adjustment hours, added to every event hour.
-- The manual's "divided by" is read as a slip. Neither baseline nor reduction is floored.
-- Under metered generation the meter reads output, and the reduction is what exceeds normal output.

{% set adjustment_kwh = 'coalesce(additive.adjustment_kwh, weather.adjustment_kwh)' %}

with slots as (
    select * from {{ ref('int_baseline_slot_means') }}
),

additive as (
    select
        request_id,
        {{ exact_mean('metered_kwh - unadjusted_kwh') }} as adjustment_kwh
    from slots
    where role = 'adjustment'
    group by request_id
),

adjusted as (
    select
        {{ request_key('requests') }},
        slots.hour_start_utc,
        requests.form = 'generation' as is_generation,
        outcomes.status,
        outcomes.missing_location_id,
        outcomes.missing_date,
        outcomes.has_skipped_days,
        case when outcomes.status = 'ok' then slots.unadjusted_kwh end as unadjusted_kwh,
        case
            when outcomes.status <> 'ok' then null
            when requests.adjustment = 'none' then 0
            when requests.allow_negative_adjustment then {{ adjustment_kwh }}
            else {{ not_below(adjustment_kwh) }}
        end as adjustment_kwh,
        case when outcomes.status = 'ok' then slots.metered_kwh end as metered_kwh
    from slots
    inner join {{ ref('int_baseline_requests') }} as requests
        on slots.request_id = requests.request_id
    inner join {{ ref('int_baseline_outcomes') }} as outcomes
        on slots.request_id = outcomes.request_id
    left join additive on slots.request_id = additive.request_id
    left join {{ ref('int_baseline_weather') }} as weather
        on slots.request_id = weather.request_id and slots.slot_number = weather.slot_number
    where slots.role = 'event'
)

select
    *,
    unadjusted_kwh + adjustment_kwh as cbl_kwh,
    case
        when is_generation then metered_kwh - unadjusted_kwh
        else unadjusted_kwh + adjustment_kwh - metered_kwh
    end as reduction_kwh
from adjusted
