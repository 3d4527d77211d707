{{ by_day() }}

-- Dispatched both alone and in its group, a registration is shown as the group's member.

with grouped as (
    select * from {{ ref('int_member_hours') }}
    where resource_id <> registration_id
)

select
    hours.registration_id,
    hours.hour_start_utc,
    hours.operating_date,
    hours.hour_ending,
    hours.resource_id,
    hours.cbl_method,
    hours.status,
    hours.cbl_kwh,
    hours.adjustment_kwh,
    hours.metered_kwh,
    hours.reduction_kwh,
    hours.loss_factor,
    hours.delivery_factor,
    hours.delivered_mwh,
    hours.missing_location_id,
    hours.missing_date,
    hours.has_skipped_days
from {{ ref('int_member_hours') }} as hours
anti join grouped
    on
        hours.resource_id = grouped.registration_id
        and hours.registration_id = grouped.registration_id
        and hours.hour_start_utc = grouped.hour_start_utc
