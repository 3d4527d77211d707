{{ by_day() }}

-- A resource delivers the sum of its members' deliveries (Manual 11, 10.4.3). It owes what was
-- dispatched, less the part of its capability that an emergency called (10.4.5).
-- A day settles whole or not at all: a day-ahead credit without its balance would overpay.
-- A day that all of its members filed late or never nets no credit above zero (10.4.1): where its
-- day-ahead credits would exceed what they buy back, `is_unpaid` sets both aside.
-- From here to the marts, a day is worked out whenever its numbers exist (`is_worked_out`). The
-- marts show it only if nothing holds it too (`is_settled`).

with delivered as (
    select
        resource_id,
        hour_start_utc,
        min(provider) as provider,
        min(program) as program,
        min(zone) as zone,
        min(pnode_id) as pnode_id,
        min(resource_status) as claim_status,
        min(final_reason) as final_reason,
        min(forfeit_reason) as forfeit_reason,
        bool_and(coalesce(forfeit_reason in ('submitted_late', 'not_submitted'), false))
            as is_unfiled,
        coalesce(
            min(blocked_by), case when count(provisional_mwh) < count(*) then 'no_baseline' end
        ) as blocked_by,
        {{ exact_sum('emergency_share') }} as emergency_share,
        case when count(provisional_mwh) = count(*) then {{ exact_sum('provisional_mwh') }} end
            as delivered_mwh
    from {{ ref('int_member_hours') }}
    group by resource_id, hour_start_utc
),

priced as (
    select
        hours.resource_id,
        hours.hour_start_utc,
        hours.operating_date,
        hours.hour_ending,
        delivered.provider,
        delivered.program,
        delivered.zone,
        delivered.pnode_id,
        hours.market,
        hours.dispatched_mw,
        {{ comparable('delivered.emergency_share') }} as emergency_share,
        case
            when {{ comparable('delivered.emergency_share') }} = 1 then 0
            else hours.dispatched_mw * (1 - delivered.emergency_share)
        end as obligation_mw,
        delivered.delivered_mwh,
        day_ahead.lmp_usd_per_mwh as da_lmp_usd_per_mwh,
        real_time.lmp_usd_per_mwh as rt_lmp_usd_per_mwh,
        nbt.nbt_usd_per_mwh,
        nbt.nbt_source,
        delivered.claim_status,
        delivered.final_reason,
        delivered.forfeit_reason,
        delivered.is_unfiled,
        delivered.blocked_by,
        real_time.lmp_usd_per_mwh is null
        or (hours.market = 'da' and day_ahead.lmp_usd_per_mwh is null) as lacks_price,
        not coalesce(real_time.is_verified, true)
        or (hours.market = 'da' and not coalesce(day_ahead.is_verified, true))
            as has_unverified_price,
        hours.file,
        hours.line
    from {{ ref('int_dispatch_hours') }} as hours
    inner join delivered
        on
            hours.resource_id = delivered.resource_id
            and hours.hour_start_utc = delivered.hour_start_utc
    {% for alias, market in [('day_ahead', 'da'), ('real_time', 'rt')] %}
    left join {{ ref('lmp_hours') }} as {{ alias }}
        on
            {{ alias }}.market = '{{ market }}'
            and delivered.pnode_id = {{ alias }}.pnode_id
            and hours.hour_start_utc = {{ alias }}.hour_start_utc
    {% endfor %}
    left join {{ ref('int_nbt_thresholds') }} as nbt
        on {{ month_of('hours.operating_date') }} = nbt.month
),

unpaid_days as (
    select
        resource_id,
        operating_date
    from priced
    where
        is_unfiled and delivered_mwh is not null
        and market = 'da' and da_lmp_usd_per_mwh >= nbt_usd_per_mwh
    group by resource_id, operating_date
    having
        sum({{ cents('obligation_mw * da_lmp_usd_per_mwh') }})
        > sum({{ cents('obligation_mw * rt_lmp_usd_per_mwh') }})
),

held_days as (
    select
        resource_id,
        operating_date,
        coalesce(
            min(blocked_by), case when bool_or(lacks_price) then 'missing_price' end, 'missing_nbt'
        ) as held_by,
        bool_or(delivered_mwh is null or lacks_price or nbt_usd_per_mwh is null) as lacks_numbers
    from priced
    where blocked_by is not null or lacks_price or nbt_usd_per_mwh is null
    group by resource_id, operating_date
)

select
    priced.*,
    held_days.held_by is null as is_settled,
    not coalesce(held_days.lacks_numbers, false) as is_worked_out,
    unpaid_days.resource_id is not null as is_unpaid,
    coalesce(held_days.held_by, priced.claim_status) as status
from priced
left join held_days
    on
        priced.resource_id = held_days.resource_id
        and priced.operating_date = held_days.operating_date
left join unpaid_days
    on
        priced.resource_id = unpaid_days.resource_id
        and priced.operating_date = unpaid_days.operating_date
