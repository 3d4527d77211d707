{{ by_day(around={'int_economic_credit_hours': 'int_dispatch_reach'}) }}

-- An hour qualifies for make-whole if it is in band and its offer, at the MW dispatched, is at
-- least the Net Benefits threshold (Manual 11, 10.4.3). It is worth the area under the offer's
-- steps up to the lesser of dispatch and delivery, less what the hour earned, and that may be
-- negative. Beyond its last step an offer keeps that step's price, but adds no area. (An
-- assumption.)

{% set volume_mwh = lesser('hours.obligation_mw', 'hours.delivered_mwh') %}

with hours as (
    select
        *,
        is_in_band and obligation_mw > 0 as needs_offer
    from {{ ref('int_economic_credit_hours') }}
),

numbered as (
    select
        resource_id,
        hour_start_utc,
        {{ run_number('hour_start_utc', 'resource_id') }} as segment_number
    from hours
),

segments as (
    select
        resource_id,
        hour_start_utc,
        min(hour_start_utc) over (partition by resource_id, segment_number) as segment_start_utc
    from numbered
),

holds as (
    {{ first_holds('economic', ['resource_id', 'operating_date']) }}
),

offers as (
    select
        hours.resource_id,
        hours.hour_start_utc,
        count(steps.refused_by) = 0 as is_usable,
        coalesce(max(steps.shutdown_cost_usd), 0) as shutdown_cost_usd,
        max_by(
            steps.price_usd_per_mwh,
            case when steps.lower_mw < hours.dispatched_mw then steps.upper_mw end
        ) as price_usd_per_mwh,
        {{ exact_sum(
            'case when steps.refused_by is null and hours.is_worked_out'
            ~ ' then steps.price_usd_per_mwh * greatest(0, least('
            ~ volume_mwh ~ ', steps.upper_mw) - steps.lower_mw) end'
        ) }} as value_usd
    from hours
    inner join {{ ref('stg_dr_offers') }} as steps
        on hours.resource_id = steps.resource_id and hours.operating_date = steps.operating_date
    group by hours.resource_id, hours.hour_start_utc
),

offered as (
    select
        hours.resource_id,
        hours.operating_date,
        hours.hour_start_utc,
        hours.is_worked_out,
        case when not hours.is_settled then hours.status else holds.obligation_held_by end
            as held_by,
        offers.is_usable as has_offer,
        hours.is_in_band,
        hours.needs_offer,
        hours.nbt_usd_per_mwh,
        segments.segment_start_utc,
        coalesce(
            holds.make_whole_held_by, case when offers.resource_id is null then 'missing_offer' end
        ) as offer_blocked_by,
        offers.shutdown_cost_usd as offered_shutdown_cost_usd,
        offers.price_usd_per_mwh as offer_usd_per_mwh,
        offers.value_usd as offer_value_usd,
        offers.value_usd - hours.da_credit_usd - hours.balance_usd - hours.rt_energy_usd
            as uncovered_usd
    from hours
    inner join segments
        on
            hours.resource_id = segments.resource_id
            and hours.hour_start_utc = segments.hour_start_utc
    left join holds
        on hours.resource_id = holds.resource_id and hours.operating_date = holds.operating_date
    left join offers
        on hours.resource_id = offers.resource_id and hours.hour_start_utc = offers.hour_start_utc
)

select
    *,
    needs_offer and offer_usd_per_mwh >= nbt_usd_per_mwh as is_qualified,
    case
        when needs_offer and offer_usd_per_mwh >= nbt_usd_per_mwh then {{ cents('uncovered_usd') }}
    end as hour_make_whole_usd
from offered
