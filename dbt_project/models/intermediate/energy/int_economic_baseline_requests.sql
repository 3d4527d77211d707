{{ config(materialized='view') }}

-- A registration's event hours on a day are all that cleared or were dispatched, with those of an
-- emergency that is measured on its baseline. One set of basis days and one adjustment serve the
-- whole day, so a reduction that began the evening before moves the adjustment before it.
-- (An assumption.)

with members as (
    select * from {{ ref('int_dispatch_members') }}
    where sells_economic_energy
),

overnight as (
    select
        locations.subject_id,
        reductions.operating_date,
        min(reductions.reduction_start_utc) as reduction_start_utc,
        max(reductions.last_hour_utc) as last_hour_utc
    from {{ ref('int_overnight_reductions') }} as reductions
    inner join {{ ref('int_registration_locations') }} as locations
        on reductions.location_id = locations.location_id
    group by locations.subject_id, reductions.operating_date
),

hours as (
    select
        members.registration_id,
        members.subject_id,
        members.operating_date,
        members.cbl_method,
        dispatched.hour_start_utc,
        cast(null as timestamp) as reduction_start_utc
    from members
    inner join {{ ref('int_dispatch_hours') }} as dispatched
        on
            members.resource_id = dispatched.resource_id
            and members.operating_date = dispatched.operating_date
    union all
    select
        members.registration_id,
        members.subject_id,
        members.operating_date,
        members.cbl_method,
        calls.hour_start_utc,
        calls.reduction_start_utc
    from members
    inner join {{ ref('int_emergency_baselines') }} as calls
        on members.subject_id = calls.subject_id and members.operating_date = calls.operating_date
)

select
    'economic' as purpose,
    hours.registration_id as reference,
    hours.subject_id,
    hours.operating_date,
    hours.cbl_method,
    hours.hour_start_utc,
    least(hours.reduction_start_utc, case
        when hours.hour_start_utc <= overnight.last_hour_utc then overnight.reduction_start_utc
    end) as adjust_before_utc
from hours
left join overnight
    on hours.subject_id = overnight.subject_id and hours.operating_date = overnight.operating_date
