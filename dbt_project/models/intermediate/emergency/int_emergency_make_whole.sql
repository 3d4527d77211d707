-- An unbroken reduction is made whole to the minimum dispatch price for what was achieved, and one
-- shutdown cost (tariff 8.8). Its events are netted, and the first that delivered anything is paid.
-- Where hours overlap an economic dispatch the shutdown cost is the economic offer's, shared by
-- capability, unless the economic make-whole has counted it already (Manual 11, 10.4.5). Which
-- event is paid, the sharing and the exception are assumptions.
-- The amounts are worked out whenever their numbers exist, and count only if `status` is `ok`.

{% set offer_usd = 'energy_offer_usd + counted_shutdown_usd' %}

with holds as (
    {{ first_holds('emergency', ['resource_id', 'registration_id']) }}
),

hours as (
    select
        given.*,
        holds.make_whole_held_by,
        first_value(given.event_id) over (
            partition by given.registration_id, given.unbroken_from_utc
            order by
                coalesce(given.provisional_mwh, 0) > 0 desc,
                given.hour_start_utc asc,
                given.event_id asc
        ) as paid_event_id
    from {{ ref('int_emergency_event_hours') }} as given
    left join holds
        on given.event_id = holds.resource_id and given.registration_id = holds.registration_id
),

reductions as (
    select
        registration_id,
        unbroken_from_utc,
        min(paid_event_id) as paid_event_id,
        min(case when energy_credit_usd is null then status end) as energy_held_by,
        min(make_whole_held_by) as offer_held_by,
        bool_or(starts_reduction) as starts_reduction,
        max(shutdown_cost_usd) as shutdown_cost_usd,
        {{ exact_sum('provisional_mwh') }} as delivered_mwh,
        {{ exact_sum('provisional_mwh * minimum_dispatch_usd_per_mwh') }} as priced_usd,
        {{ whole_sum('provisional_energy_credit_usd') }} as energy_credit_usd
    from hours
    group by registration_id, unbroken_from_utc
),

overlapped_hours as (
    select
        hours.registration_id,
        hours.unbroken_from_utc,
        hours.location_id,
        case
            when offered.offer_blocked_by = 'missing_offer' then 'missing_economic_offer'
            when offered.offer_blocked_by is not null then offered.offer_blocked_by
            when offered.offered_shutdown_cost_usd > 0 then nullif(segments.status, 'ok')
        end as blocked_by,
        coalesce(offered.has_offer, false)
        and (offered.offered_shutdown_cost_usd = 0 or segments.make_whole_usd is not null)
            as has_numbers,
        segments.has_shutdown_cost or hours.unbroken_from_utc > min(hours.unbroken_from_utc) over (
            partition by overlap.location_id, segments.resource_id, segments.segment_start_utc
        ) as is_counted,
        overlap.resource_share * offered.offered_shutdown_cost_usd as shutdown_cost_usd
    from {{ ref('int_overlap_hours') }} as overlap
    inner join hours
        on
            overlap.event_id = hours.event_id
            and overlap.emergency_registration_id = hours.registration_id
            and overlap.location_id = hours.location_id
            and overlap.hour_start_utc = hours.hour_start_utc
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

-- A location shuts down once in a reduction, however many economic segments that covers.
overlapped_locations as (
    select
        registration_id,
        unbroken_from_utc,
        min(blocked_by) as blocked_by,
        bool_and(has_numbers) as has_numbers,
        case when bool_or(is_counted) then 0 else max(shutdown_cost_usd) end as shutdown_cost_usd
    from overlapped_hours
    group by registration_id, unbroken_from_utc, location_id
),

economic as (
    select
        registration_id,
        unbroken_from_utc,
        min(blocked_by) as blocked_by,
        case when bool_and(has_numbers) then {{ exact_sum('shutdown_cost_usd') }} end
            as shutdown_cost_usd
    from overlapped_locations
    group by registration_id, unbroken_from_utc
),

offers as (
    select
        reductions.*,
        coalesce(reductions.priced_usd, 0) as energy_offer_usd,
        economic.blocked_by as economic_blocked_by,
        case
            when reductions.delivered_mwh = 0 then 0
            when economic.registration_id is not null
                then economic.shutdown_cost_usd * cast(reductions.starts_reduction as int)
            when coalesce(reductions.priced_usd, reductions.shutdown_cost_usd) is not null
                then
                    coalesce(reductions.shutdown_cost_usd, 0)
                    * cast(reductions.starts_reduction as int)
        end as counted_shutdown_usd
    from reductions
    left join economic
        on
            reductions.registration_id = economic.registration_id
            and reductions.unbroken_from_utc = economic.unbroken_from_utc
)

select
    registration_id,
    unbroken_from_utc,
    paid_event_id,
    case
        when energy_held_by is not null then energy_held_by
        when delivered_mwh = 0 then 'ok'
        when offer_held_by is not null then offer_held_by
        when economic_blocked_by is not null then economic_blocked_by
        when counted_shutdown_usd is null then 'missing_offer'
        else 'ok'
    end as status,
    delivered_mwh,
    energy_credit_usd,
    energy_offer_usd,
    {{ cents('counted_shutdown_usd') }} as shutdown_cost_usd,
    {{ cents(offer_usd) }} as offer_value_usd,
    {{ cents(not_below('(' ~ offer_usd ~ ' - energy_credit_usd)')) }} as make_whole_usd
from offers
