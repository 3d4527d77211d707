-- Who answers a resource's dispatch on a day: the registration itself, or the registrations in the
-- group that day. A resource that nobody answers keeps a row, with no subject.

with days as (
    select
        resource_id,
        operating_date,
        min_by(file, hour_start_utc) as file,
        min_by(line, hour_start_utc) as line
    from {{ ref('int_dispatch_hours') }}
    group by resource_id, operating_date
),

resources as (
    select
        *,
        registration_id as resource_id
    from {{ ref('int_registration_spans') }}
    union all
    select
        *,
        dispatch_group as resource_id
    from {{ ref('int_registration_spans') }}
    where dispatch_group <> registration_id
)

select
    days.resource_id,
    days.operating_date,
    coalesce(resources.registration_id, days.resource_id) as registration_id,
    resources.subject_id,
    resources.provider,
    resources.program,
    resources.sells_economic_energy,
    resources.status as registration_status,
    resources.dispatch_group,
    resources.cbl_method,
    resources.edc,
    resources.zone,
    resources.pnode_id,
    resources.loss_factor,
    resources.capability_kw,
    resources.refused_by,
    days.file,
    days.line
from days
left join resources
    on
        days.resource_id = resources.resource_id
        and days.operating_date between resources.start_date and resources.end_date
