{{ by_day('work_date', stored=false) }}

-- Step 16. The adjusted baseline and the reduction (Manual 11, 10.4.2, notes 11 and 12). The
-- symmetric additive adjustment is mean metered load less mean baseline over the adjustment hours,
-- added to every event hour. The manual's "divided by" is read as a slip. Neither baseline nor
-- reduction is floored. Under metered generation the meter reads output, and the reduction is what
-- exceeds normal output. `early_cbl_kwh` is the baseline as far as it is known before the day's
-- readings are all in. It gives sites their targets, and no amount rests on it.

{% set measured_kwh = 'coalesce(additive.adjustment_kwh,'
    ~ ' case when weather.blocked_by is null then weather.adjustment_kwh end)' %}
{% set adjustment_kwh -%}
    case
        when requests.adjustment = 'none' then 0
        when requests.allow_negative_adjustment then {{ measured_kwh }}
        else {{ not_below(measured_kwh) }}
    end
{%- endset %}

with hours as (
    select * from {{ ref('int_baseline_13_unadjusted') }}
),

additive as (
    select
        work_date,
        request_id,
        case
            when count(metered_kwh) = count(*)
                then {{ exact_mean('metered_kwh - unadjusted_kwh') }}
        end as adjustment_kwh
    from hours
    where role = 'adjustment'
    group by work_date, request_id
),

adjusted as (
    select
        requests.work_date,
        {{ request_key('requests') }},
        hours.hour_start_utc,
        requests.form = 'generation' as is_generation,
        outcomes.status,
        outcomes.missing_location_id,
        outcomes.missing_date,
        outcomes.has_skipped_days,
        outcomes.oldest_date,
        case when outcomes.status = 'ok' then hours.unadjusted_kwh end as unadjusted_kwh,
        case when outcomes.status = 'ok' then {{ adjustment_kwh }} end as adjustment_kwh,
        case
            when outcomes.status = 'ok' or outcomes.has_basis
                then hours.unadjusted_kwh + coalesce({{ adjustment_kwh }}, 0)
        end as early_cbl_kwh,
        {{ adjustment_kwh }} is not null as is_adjusted,
        case when outcomes.status = 'ok' then hours.metered_kwh end as metered_kwh
    from hours
    inner join {{ ref('int_baseline_requests') }} as requests
        on hours.work_date = requests.work_date and hours.request_id = requests.request_id
    inner join {{ ref('int_baseline_15_status') }} as outcomes
        on hours.work_date = outcomes.work_date and hours.request_id = outcomes.request_id
    left join additive
        on hours.work_date = additive.work_date and hours.request_id = additive.request_id
    left join {{ ref('int_baseline_14_weather') }} as weather
        on
            hours.work_date = weather.work_date
            and hours.request_id = weather.request_id
            and hours.hour_number = weather.hour_number
    where hours.role = 'event'
)

select
    *,
    unadjusted_kwh + adjustment_kwh as cbl_kwh,
    case
        when is_generation then metered_kwh - unadjusted_kwh
        else unadjusted_kwh + adjustment_kwh - metered_kwh
    end as reduction_kwh
from adjusted
