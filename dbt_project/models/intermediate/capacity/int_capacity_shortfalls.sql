-- The shortfall that each commitment to an older product answers for in an event or test. The
-- provider's net shortfall in the zone called is shared among the commitments that fell short, in
-- proportion. Of a location's tests in a year, the latest stands. (Assumptions.)

{% set same_event = 'partition by provider, zone, event_id' %}

with assessed as (
    {{ assessed_older_calls() }}
),

parts as (
    select
        provider,
        zone,
        event_id,
        commitment_zone,
        coalesce(product, '(blank)') as product,
        delivery_year,
        bool_and(coalesce(kind = 'test', false)) as is_test,
        min(operating_date) as operating_date,
        min(start_utc) as start_utc,
        max(hour_count) as hour_count,
        bool_or(is_on_peak) as is_on_peak,
        min(case when not coalesce(is_retested, false) then nullif(status, 'ok') end) as blocked_by,
        min(case
            when not coalesce(is_retested, false) and (is_held or under_delivery_kw is null)
                then status
        end) as held_by,
        {{ exact_sum('case when is_retested then 0 else under_delivery_kw end') }} as gap_kw
    from assessed
    group by provider, zone, event_id, commitment_zone, product, delivery_year
),

netted as (
    select
        *,
        min(held_by) over ({{ same_event }}) as event_held_by,
        {{ comparable('sum(gap_kw) over (' ~ same_event ~ ')') }} as net_kw,
        sum(greatest(gap_kw, 0)) over ({{ same_event }}) as gross_kw
    from parts
),

shared as (
    select
        *,
        case
            when event_held_by is not null then null
            when net_kw <= 0 or gap_kw <= 0 then 0
            else gap_kw * net_kw / gross_kw
        end as shortfall_kw
    from netted
)

select
    provider,
    coalesce(commitment_zone, zone) as zone,
    product,
    event_id,
    min(delivery_year) as delivery_year,
    bool_and(is_test) as is_test,
    min(operating_date) as operating_date,
    min(start_utc) as start_utc,
    bool_or(is_on_peak) as is_on_peak,
    min(event_held_by) as held_by,
    coalesce(min(blocked_by), 'ok') as compliance_status,
    {{ total_if_whole('shortfall_kw') }} / 1000 as shortfall_mw,
    {{ total_if_whole('shortfall_kw * hour_count') }} / 1000 as shortfall_mwh
from shared
group by provider, coalesce(commitment_zone, zone), product, event_id
