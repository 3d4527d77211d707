{{ config(materialized='view') }}

-- A registration's event hours on a day are all that cleared or were dispatched, with those of an
-- emergency that is measured on its baseline. One set of basis days and one adjustment serve the
-- whole day, so an emergency that began the evening before moves the adjustment before it.
-- (An assumption.)

with members as (
    select * from {{ ref('int_dispatch_members') }}
    where sells_economic_energy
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
    registration_id as reference,
    subject_id,
    operating_date,
    cbl_method,
    hour_start_utc,
    reduction_start_utc as adjust_before_utc
from hours
