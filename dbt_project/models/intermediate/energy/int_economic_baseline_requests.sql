-- A registration's event hours on a day are all that cleared or were dispatched. One set of basis
-- days and one adjustment serve the whole day. (An assumption.)

select distinct
    'economic' as purpose,
    members.registration_id as reference,
    members.subject_id,
    members.operating_date,
    members.cbl_method,
    hours.hour_start_utc,
    cast(null as timestamp) as adjust_before_utc
from {{ ref('int_dispatch_members') }} as members
inner join {{ ref('int_dispatch_hours') }} as hours
    on members.resource_id = hours.resource_id and members.operating_date = hours.operating_date
where members.sells_economic_energy
