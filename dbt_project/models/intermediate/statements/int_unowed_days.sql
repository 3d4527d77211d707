-- Nothing is owed on a day that PJM has refused or will never see (Manual 11, 10.1 and 10.4.1), so
-- what was stated for it is taken back. A dispute decides nothing, and is not among these. A
-- dispatch group's day is here only if every member's is, since the others' money is sound. (Both
-- are assumptions.) Such a day counts whichever hold gives its amounts their status.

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

select * from registrations
union all
select
    'economic' as kind,
    members.resource_id,
    members.operating_date
from {{ ref('int_dispatch_members') }} as members
left join registrations
    on
        registrations.kind = 'economic'
        and members.registration_id = registrations.resource_id
        and members.operating_date = registrations.operating_date
where members.resource_id <> members.registration_id
group by members.resource_id, members.operating_date
having count(registrations.resource_id) = count(*)
