-- Nothing is owed on a day that PJM has refused or will never see (Manual 11, 10.1 and 10.4.1), so
-- what was stated for it is taken back. A dispute decides nothing, and is not among these. A
-- dispatch group's day is here only if every member's is, since the others' money is sound. (Both
-- are assumptions.) Such a day counts whichever hold gives its amounts their status.
-- An emergency is filed under its first day, so its hours in the next month go with that day.
-- `subject` names just that amount, and is null where the whole day is meant.

with reasons as (
    select
        kind,
        registration_id,
        operating_date,
        rule
    from {{ ref('int_energy_holds') }}
    where reached_by = 'own'
    union all
    select
        kind,
        registration_id,
        operating_date,
        status as rule
    from {{ ref('int_claims') }}
),

registrations as (
    select distinct
        reasons.kind,
        reasons.registration_id as resource_id,
        reasons.operating_date
    from reasons
    semi join {{ ref('unowed_rules') }} as unowed on reasons.rule = unowed.rule
)

select
    *,
    cast(null as string) as subject
from registrations
union all
select distinct
    registrations.kind,
    registrations.resource_id,
    calls.operating_date,
    {{ joined(['calls.registration_id', "' in '", 'calls.event_id']) }} as subject
from {{ ref('int_emergency_calls') }} as calls
inner join registrations
    on
        calls.registration_id = registrations.resource_id
        and calls.event_date = registrations.operating_date
where registrations.kind = 'emergency' and calls.operating_date > calls.event_date
union all
select
    'economic' as kind,
    members.resource_id,
    members.operating_date,
    cast(null as string) as subject
from {{ ref('int_dispatch_members') }} as members
left join registrations
    on
        registrations.kind = 'economic'
        and members.registration_id = registrations.resource_id
        and members.operating_date = registrations.operating_date
where members.resource_id <> members.registration_id
group by members.resource_id, members.operating_date
having count(registrations.resource_id) = count(*)
