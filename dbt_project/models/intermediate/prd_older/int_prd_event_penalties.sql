-- PRD whitepaper, 11.2: a shortfall costs FPR x (weighted price + the higher of 20% of the final
-- zonal price and $20) x 365 days, in a leap year too. A later event pays only on what exceeds the
-- year's highest earlier shortfall, so it waits for any earlier one that is held.

with ordered as (
    select
        *,
        coalesce(max(shortfall_mw) over earlier, 0) as earlier_shortfall_mw,
        count(*) over earlier > count(shortfall_mw) over earlier as follows_held_event
    from {{ ref('int_prd_shortfalls') }}
    where kind = 'event'
    window earlier as (
        partition by provider, zone, delivery_year
        order by operating_date, start_utc, call_id
        rows between unbounded preceding and 1 preceding
    )
),

charged as (
    select
        ordered.*,
        case
            when {{ comparable('ordered.shortfall_mw - ordered.earlier_shortfall_mw') }} <= 0 then 0
            when not ordered.follows_held_event
                then ordered.shortfall_mw - ordered.earlier_shortfall_mw
        end as charged_mw,
        {{ prd_penalty_rate('days', 'zonal_usd_per_mw_day') }} * settings.prd_event_penalty_days
            as penalty_usd_per_mw
    from ordered
    inner join {{ ref('int_prd_days') }} as days
        on
            ordered.provider = days.provider
            and ordered.zone = days.zone
            and ordered.operating_date = days.operating_date
    cross join {{ source('run', 'settings') }} as settings
)

select
    provider,
    zone,
    call_id as event_id,
    delivery_year,
    operating_date,
    start_utc,
    case
        when shortfall_mw is null then status
        when charged_mw is null then 'earlier_event_held'
        when charged_mw > 0 and penalty_usd_per_mw is null then 'missing_parameters'
        else status
    end as status,
    hour_start_utc,
    load_mw,
    mesl_mw,
    mesl_ratio,
    commitment_shortfall_mw,
    shortfall_mw,
    charged_mw,
    penalty_usd_per_mw,
    {{ cents('case when charged_mw = 0 then 0 else charged_mw * penalty_usd_per_mw end') }}
        as penalty_usd,
    other_load_mw,
    other_peak_mw,
    earlier_shortfall_mw
from charged
