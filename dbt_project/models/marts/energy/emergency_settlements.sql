-- An event's energy is made whole to the minimum dispatch price and the shutdown cost, for what was
-- achieved (tariff 8.8). The shutdown cost counts once for each reduction. Where hours overlap an
-- economic dispatch it is the economic offer's, shared by capability, unless the economic
-- make-whole has counted it already (Manual 11, 10.4.5; the sharing and the exception are
-- assumptions).

{% set offer_usd = 'coalesce(offers.energy_offer_usd, 0) + offers.counted_shutdown_usd' %}

with hours as (
    select
        settled.*,
        calls.provider,
        calls.program,
        calls.zone,
        calls.shutdown_cost_usd,
        calls.is_payable and calls.hour_start_utc = calls.reduction_start_utc as starts_reduction,
        coalesce(
            calls.minimum_dispatch_usd_per_mwh,
            max(calls.minimum_dispatch_usd_per_mwh)
                over (partition by calls.event_id, calls.registration_id)
        ) as minimum_dispatch_usd_per_mwh
    from {{ ref('emergency_settlement_hours') }} as settled
    inner join {{ ref('int_emergency_calls') }} as calls
        on
            settled.event_id = calls.event_id
            and settled.registration_id = calls.registration_id
            and settled.location_id = calls.location_id
            and settled.hour_start_utc = calls.hour_start_utc
),

events as (
    select
        registration_id,
        event_id,
        min(operating_date) as operating_date,
        min(provider) as provider,
        min(program) as program,
        min(zone) as zone,
        min(status) as status,
        min(forfeit_reason) as forfeit_reason,
        bool_or(starts_reduction) as starts_reduction,
        max(shutdown_cost_usd) as shutdown_cost_usd,
        {{ exact_sum('delivered_mwh') }} as delivered_mwh,
        {{ exact_sum('delivered_mwh * minimum_dispatch_usd_per_mwh') }} as energy_offer_usd,
        {{ whole_sum('energy_credit_usd') }} as energy_credit_usd
    from hours
    group by registration_id, event_id
),

overlapped_hours as (
    select
        overlap.event_id,
        overlap.emergency_registration_id as registration_id,
        overlap.location_id,
        nullif(offered.offer_blocked_by, 'missing_offer') as refused_by,
        case when offered.offered_shutdown_cost_usd > 0 then nullif(segments.status, 'ok') end
            as held_by,
        segments.has_shutdown_cost or overlap.event_id <> first_value(overlap.event_id) over (
            partition by overlap.location_id, segments.resource_id, segments.segment_start_utc
            order by overlap.hour_start_utc, overlap.event_id
        ) as is_counted,
        overlap.resource_share * offered.offered_shutdown_cost_usd as shutdown_cost_usd
    from {{ ref('int_overlap_hours') }} as overlap
    inner join {{ ref('int_make_whole_hours') }} as offered
        on
            overlap.resource_id = offered.resource_id
            and overlap.hour_start_utc = offered.hour_start_utc
    inner join {{ ref('int_make_whole_segments') }} as segments
        on
            offered.resource_id = segments.resource_id
            and offered.operating_date = segments.operating_date
            and offered.segment_start_utc = segments.segment_start_utc
),

-- A location shuts down once in an event, however many economic segments that covers.
overlapped_locations as (
    select
        event_id,
        registration_id,
        min(refused_by) as refused_by,
        min(held_by) as held_by,
        case when not bool_or(is_counted) then max(shutdown_cost_usd) end as shutdown_cost_usd
    from overlapped_hours
    group by event_id, registration_id, location_id
),

economic as (
    select
        event_id,
        registration_id,
        coalesce(min(refused_by), min(held_by)) as blocked_by,
        {{ exact_sum('case when refused_by is null then shutdown_cost_usd end') }}
            as shutdown_cost_usd
    from overlapped_locations
    group by event_id, registration_id
),

holds as (
    {{ first_holds('emergency', ['resource_id', 'registration_id']) }}
),

doubted_events as (
    select
        *,
        case when not is_undated then start_date end as first_date
    from {{ ref('int_doubted_sites') }}
    where aspect = 'event' and is_paid_emergency_energy and event_id is not null
),

offers as (
    select
        events.*,
        case
            when events.energy_credit_usd is null then events.status
            when events.delivered_mwh = 0 then 'ok'
            when holds.make_whole_held_by is not null then holds.make_whole_held_by
            when economic.blocked_by is not null then economic.blocked_by
            when
                coalesce(
                    events.energy_offer_usd, events.shutdown_cost_usd, economic.shutdown_cost_usd
                ) is null
                then 'missing_offer'
            else 'ok'
        end as make_whole_status,
        coalesce(case
            when events.delivered_mwh = 0 or not events.starts_reduction then 0
            when economic.event_id is not null then economic.shutdown_cost_usd
            else events.shutdown_cost_usd
        end, 0) as counted_shutdown_usd
    from events
    left join economic
        on events.event_id = economic.event_id and events.registration_id = economic.registration_id
    left join holds
        on events.event_id = holds.resource_id and events.registration_id = holds.registration_id
),

-- An event whose only rows were refused dispatched nobody, but is still owed an answer.
owed as (
    {% for table, date in [
        ('offers', 'operating_date'), ('doubted_events', 'first_date')
    ] %}
    {{ 'union all' if not loop.first }}
    select
        registration_id,
        event_id,
        {{ date }} as operating_date,
        provider,
        program,
        zone,
        {{ 'status' if loop.first else 'rule as status' }},
        {{ loop.index }} as priority
    from {{ table }}
    {% endfor %}
)

select
    owed.registration_id,
    owed.event_id,
    owed.operating_date,
    owed.provider,
    owed.program,
    owed.zone,
    owed.status,
    offers.forfeit_reason,
    offers.delivered_mwh,
    offers.energy_credit_usd,
    coalesce(offers.make_whole_status, owed.status) as make_whole_status,
    case when offers.make_whole_status = 'ok' then {{ cents(offer_usd) }} end
        as offer_value_usd,
    case
        when offers.make_whole_status = 'ok'
            then {{ cents(not_below('(' ~ offer_usd ~ ' - offers.energy_credit_usd)')) }}
    end as make_whole_usd,
    coalesce(offers.energy_offer_usd, 0) / nullif(offers.delivered_mwh, 0) as offer_usd_per_mwh,
    case when offers.make_whole_status = 'ok' then {{ cents('offers.counted_shutdown_usd') }} end
        as shutdown_cost_usd
from owed
left join offers
    on owed.event_id = offers.event_id and owed.registration_id = offers.registration_id
qualify row_number() over (
        partition by owed.registration_id, owed.event_id
        order by owed.priority, owed.status, owed.operating_date nulls last, owed.zone, owed.program
    ) = 1
