{{ by_day() }}

-- Who answers a resource's dispatch on a day: the registration itself, or the registrations in the
-- group that day. A resource that nobody answers keeps a row, with no subject. A registration that
-- cleared day-ahead by itself joins a group no sooner than the next day (Manual 11, 10.2.2).

with days as (
    select
        resource_id,
        operating_date,
        bool_or(market = 'da') as has_cleared,
        min_by(file, hour_start_utc) as file,
        min_by(line, hour_start_utc) as line
    from {{ ref('int_dispatch_hours') }}
    group by resource_id, operating_date
),

spans as (
    select
        *,
        coalesce(
            lag(dispatch_group) over in_order = dispatch_group
            and {{ add_days('lag(end_date) over in_order', 1) }} = start_date,
            false
        ) as was_in_group
    from {{ ref('int_registration_spans') }}
    window in_order as (partition by registration_id order by start_date)
),

joinings as (
    select
        spans.*,
        days.operating_date as barred_on
    from spans
    left join days
        on
            spans.registration_id = days.resource_id
            and spans.start_date = days.operating_date
            and days.has_cleared
            and spans.dispatch_group <> spans.registration_id
            and not spans.was_in_group
),

resources as (
    select
        *,
        registration_id as resource_id,
        start_date as first_date
    from joinings
    union all
    select
        *,
        dispatch_group as resource_id,
        coalesce({{ add_days('barred_on', 1) }}, start_date) as first_date
    from joinings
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
    case
        when resources.barred_on = days.operating_date then null else resources.dispatch_group
    end as dispatch_group,
    case when resources.barred_on = days.operating_date then resources.dispatch_group end
        as barred_from_group,
    resources.ancillary_services,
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
        and days.operating_date between resources.first_date and resources.end_date
