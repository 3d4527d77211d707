-- Each member's measured reduction in each hour of its resource's dispatch.

with hours as (
    select
        members.resource_id,
        members.registration_id,
        hours.hour_start_utc,
        hours.operating_date,
        hours.hour_ending,
        members.provider,
        members.zone,
        members.pnode_id,
        members.loss_factor,
        members.cbl_method,
        coalesce(holds.rule, baseline.status) as status,
        baseline.missing_location_id,
        baseline.missing_date,
        coalesce(baseline.has_skipped_days, false) as has_skipped_days,
        baseline.cbl_kwh,
        baseline.adjustment_kwh,
        baseline.metered_kwh,
        baseline.reduction_kwh
    from {{ ref('int_dispatch_members') }} as members
    inner join {{ ref('int_dispatch_hours') }} as hours
        on members.resource_id = hours.resource_id and members.operating_date = hours.operating_date
    left join {{ ref('int_dispatch_holds') }} as holds
        on
            members.resource_id = holds.resource_id
            and members.registration_id = holds.registration_id
            and members.operating_date = holds.operating_date
    left join {{ ref('int_baseline_hours') }} as baseline
        on
            baseline.purpose = 'economic'
            and members.registration_id = baseline.reference
            and hours.hour_start_utc = baseline.hour_start_utc
)

select
    resource_id,
    registration_id,
    hour_start_utc,
    operating_date,
    hour_ending,
    provider,
    zone,
    pnode_id,
    loss_factor,
    cbl_method,
    status,
    missing_location_id,
    missing_date,
    has_skipped_days,
    case when status = 'ok' then cbl_kwh end as cbl_kwh,
    case when status = 'ok' then adjustment_kwh end as adjustment_kwh,
    case when status = 'ok' then metered_kwh end as metered_kwh,
    case when status = 'ok' then reduction_kwh end as reduction_kwh
from hours
