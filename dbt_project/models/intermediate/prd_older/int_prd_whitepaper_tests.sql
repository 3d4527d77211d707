-- PRD whitepaper, 13, through 2021/2022: all of a provider's PRD in a zone shows its MESL for one
-- hour, with penalties like those of load management. Assumed: an event or a retest replaces a
-- test's result only for the locations that it measured. Each location keeps its best test, and
-- none if an event measured it. What stands is netted, and costs the commitment penalty's rate for
-- every day of the year.

{% set by_year = 'partition by provider, zone, delivery_year' %}

with calls as (
    select
        *,
        count(*) over ({{ by_year }}) > count(shortfall_mw) over ({{ by_year }}) as has_held_call
    from {{ ref('int_prd_shortfalls') }}
),

standing as (
    select
        call_id,
        provider,
        zone,
        bool_and(has_event) as is_replaced_by_event,
        {{ exact_sum('case when is_best and not has_event then over_mw end') }} as over_mw
    from {{ ref('int_prd_call_locations') }}
    where kind = 'test'
    group by call_id, provider, zone
),

tests as (
    select
        calls.*,
        standing.is_replaced_by_event,
        standing.over_mw,
        days.penalty_usd_per_mw_day,
        {{ days_between(
            day_of_delivery_year('calls.delivery_year', 6, 1),
            day_of_delivery_year('calls.delivery_year', 6, 1, -1)
        ) }} as day_count
    from calls
    inner join {{ ref('int_prd_days') }} as days
        on
            calls.provider = days.provider
            and calls.zone = days.zone
            and calls.operating_date = days.operating_date
    left join standing
        on
            calls.call_id = standing.call_id
            and calls.provider = standing.provider
            and calls.zone = standing.zone
    where calls.kind = 'test'
),

netted as (
    select
        *,
        penalty_usd_per_mw_day * day_count as penalty_usd_per_mw,
        {{ share_of_net('over_mw', by_year) }} as charged_mw
    from tests
),

judged as (
    select
        *,
        case
            when status = 'not_triggered' then 'nothing_registered'
            when status <> 'settled' then status
            when shortfall_mw = 0 and coalesce(charged_mw, 0) = 0 then 'passed'
            when is_replaced_by_event then 'replaced_by_event'
            when over_mw is null then 'replaced_by_test'
            when charged_mw = 0 then 'replaced_in_part'
            when has_held_call then 'other_call_held'
            when penalty_usd_per_mw is null then 'missing_parameters'
            else 'failed'
        end as outcome
    from netted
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
        when outcome = 'failed' then charged_mw * penalty_usd_per_mw
        when outcome like 'replaced%' or (shortfall_mw = 0 and coalesce(charged_mw, 0) = 0) then 0
    end") }} as penalty_usd,
    case when outcome = 'failed' then charged_mw end as charged_mw,
    penalty_usd_per_mw_day,
    cast(day_count as int) as day_count
from judged
