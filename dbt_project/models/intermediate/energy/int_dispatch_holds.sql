-- The rule that keeps a member's day out of settlement: the registration's own first, then one
-- against the resource's day. One bad hour holds the day, since all its hours share a baseline.

with members as (
    select * from {{ ref('int_dispatch_members') }}
),

reasons as (
    select
        members.resource_id,
        members.registration_id,
        members.operating_date,
        1 as priority,
        holds.rule
    from members
    inner join {{ ref('int_registration_holds') }} as holds
        on
            members.registration_id = holds.registration_id
            and members.operating_date between holds.start_date and holds.end_date
    union all
    select
        members.resource_id,
        members.registration_id,
        members.operating_date,
        2 as priority,
        hours.refused_by as rule
    from members
    inner join {{ ref('int_dispatch_hours') }} as hours
        on members.resource_id = hours.resource_id and members.operating_date = hours.operating_date
    where hours.refused_by is not null
    union all
    select
        members.resource_id,
        members.registration_id,
        members.operating_date,
        3 as priority,
        holds.rule
    from members
    inner join {{ ref('int_holds') }} as holds
        on
            members.resource_id = holds.held_id
            and members.operating_date between holds.start_date and holds.end_date
    where holds.held_kind = 'resource'
)

select
    resource_id,
    registration_id,
    operating_date,
    rule
from reasons
qualify row_number() over (
        partition by resource_id, registration_id, operating_date order by priority, rule
    ) = 1
