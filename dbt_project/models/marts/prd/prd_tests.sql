-- PRD whitepaper, 13: all of a provider's PRD in a zone shows its MESL for one hour, with penalties
-- like those of load management. Assumed: the year's best test stands, and costs the commitment
-- penalty's rate for every day of the year, unless an event has measured the provider that year.

with yearly as (
    select
        *,
        bool_or(kind = 'event' and status = 'settled') over by_year as has_event,
        count(*) over by_year > count(shortfall_mw) over by_year as has_held_call,
        status = 'settled' and row_number() over (
            partition by provider, zone, delivery_year, kind, status
            order by shortfall_mw, start_utc
        ) = 1 as is_best
    from {{ ref('int_prd_shortfalls') }}
    window by_year as (partition by provider, zone, delivery_year)
),

judged as (
    select
        yearly.*,
        days.penalty_usd_per_mw_day * {{ days_between(
            day_of_delivery_year('yearly.delivery_year', 6, 1),
            day_of_delivery_year('yearly.delivery_year', 6, 1, -1)
        ) }} as penalty_usd_per_mw,
        case
            when yearly.status = 'not_triggered' then 'nothing_registered'
            when yearly.status <> 'settled' then yearly.status
            when yearly.shortfall_mw = 0 then 'passed'
            when yearly.has_event then 'replaced_by_event'
            when not yearly.is_best then 'replaced_by_test'
            when yearly.has_held_call then 'other_call_held'
            when days.penalty_usd_per_mw_day is null then 'missing_parameters'
            else 'failed'
        end as outcome
    from yearly
    inner join {{ ref('prd_days') }} as days
        on
            yearly.provider = days.provider
            and yearly.zone = days.zone
            and yearly.operating_date = days.operating_date
    where yearly.kind = 'test'
)

select
    provider,
    zone,
    start_utc,
    delivery_year,
    operating_date,
    outcome as status,
    load_mw,
    mesl_mw,
    commitment_shortfall_mw,
    shortfall_mw,
    {{ cents("case
        when outcome = 'failed' then shortfall_mw * penalty_usd_per_mw
        when shortfall_mw = 0 or outcome like 'replaced%' then 0
    end") }} as penalty_usd
from judged
