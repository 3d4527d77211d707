-- Each location's term on a registration, and the part of it that stands once reviews and switches
-- are decided. Only that part can conflict with another registration, so a newcomer that PJM turns
-- away holds nobody else. A newcomer with capacity is turned away for the rest of a delivery year
-- in which another provider had the location as Full (Manual 11, 10.2.2).

{% set never = "cast('9999-01-01' as date)" %}

with terms as (
    select
        members.registration_id,
        members.location_id,
        spans.provider,
        spans.program,
        spans.family,
        spans.has_capacity,
        spans.ancillary_services,
        spans.status,
        members.file,
        members.line,
        min(members.start_date) as start_date,
        max(members.end_date) as end_date
    from {{ ref('int_registration_locations') }} as members
    inner join {{ ref('int_registration_spans') }} as spans on members.subject_id = spans.subject_id
    where members.refused_by is null and spans.status in ('confirmed', 'pending')
    group by all
),

reviewed as (
    select
        registration_id,
        max(case when stands_from is null
                then coalesce({{ add_days('stands_until', 1) }}, {{ never }})
        end) as first_day,
        min(case when stands_until is null then {{ add_days('stands_from', -1) }} end) as last_day
    from {{ ref('registration_reviews') }}
    where status in ('denied', 'prohibited', 'rejected')
    group by registration_id
),

joining as (
    select
        new_registration_id as registration_id,
        location_id,
        max(case when status = 'switched' then effective_date else {{ never }} end) as first_day
    from {{ ref('provider_switches') }}
    group by new_registration_id, location_id
),

leaving as (
    select
        old_registration_id as registration_id,
        location_id,
        {{ add_days('min(effective_date)', -1) }} as last_day
    from {{ ref('provider_switches') }}
    group by old_registration_id, location_id
),

standing as (
    select
        terms.*,
        greatest(terms.start_date, reviewed.first_day, joining.first_day) as stands_from,
        least(terms.end_date, reviewed.last_day, leaving.last_day) as stands_until,
        {{ first_of_delivery_year('terms.start_date') }} as year_start,
        min(terms.start_date) over (
            partition by
                terms.location_id, terms.provider, terms.has_capacity,
                {{ first_of_delivery_year('terms.start_date') }}
        ) as provider_start_date
    from terms
    left join reviewed on terms.registration_id = reviewed.registration_id
    left join joining
        on
            terms.registration_id = joining.registration_id
            and terms.location_id = joining.location_id
    left join leaving
        on
            terms.registration_id = leaving.registration_id
            and terms.location_id = leaving.location_id
),

takeovers as (
    select
        newcomer.registration_id,
        newcomer.location_id,
        newcomer.year_start,
        min(holder.registration_id) as taken_from
    from standing as newcomer
    inner join standing as holder
        on newcomer.location_id = holder.location_id and newcomer.provider <> holder.provider
    where
        newcomer.has_capacity
        and holder.program in ('emergency_full', 'pre_emergency_full')
        and holder.status = 'confirmed'
        and newcomer.provider_start_date > greatest(newcomer.year_start, holder.stands_from)
        and holder.stands_until >= greatest(newcomer.year_start, holder.stands_from)
    group by newcomer.registration_id, newcomer.location_id, newcomer.year_start
)

select
    standing.registration_id,
    standing.location_id,
    standing.provider,
    standing.program,
    standing.family,
    standing.has_capacity,
    standing.ancillary_services,
    standing.status,
    standing.start_date,
    standing.end_date,
    standing.year_start,
    takeovers.taken_from,
    case
        when standing.stands_from < {{ never }}
            then greatest(standing.stands_from, {{ add_months('takeovers.year_start', 12) }})
    end as stands_from,
    standing.stands_until,
    standing.file,
    standing.line
from standing
left join takeovers
    on
        standing.registration_id = takeovers.registration_id
        and standing.location_id = takeovers.location_id
        and standing.year_start = takeovers.year_start
