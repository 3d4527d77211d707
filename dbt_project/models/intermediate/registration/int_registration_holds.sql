-- A registration is held with its provider, with any of its locations, and by a refused row.

with members as (
    select * from {{ ref('int_registration_locations') }}
),

reachable as (
    {% for kind, column in [
        ('registration', 'registration_id'), ('location', 'location_id'), ('provider', 'provider')
    ] %}
    {{ 'union all' if not loop.first }}
    select
        '{{ kind }}' as held_kind,
        {{ column }} as held_id,
        registration_id,
        start_date,
        end_date
    from members
    {% endfor %}
)

select
    reachable.registration_id,
    greatest(reachable.start_date, holds.start_date) as start_date,
    least(reachable.end_date, holds.end_date) as end_date,
    holds.rule
from reachable
inner join {{ ref('int_holds') }} as holds
    on
        reachable.held_kind = holds.held_kind
        and reachable.held_id = holds.held_id
        and reachable.start_date <= holds.end_date
        and reachable.end_date >= holds.start_date
union distinct
select
    registration_id,
    start_date,
    end_date,
    refused_by as rule
from members
where refused_by is not null
