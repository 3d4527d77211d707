{{ config(meta={'keep_in': 'closed_sites'}) }}

-- The locations behind each subject, by which int_renamed_amounts knows its money under a later
-- name.

select
    statements.month,
    statements.version,
    sites.provider,
    sites.zone,
    sites.subject,
    sites.location_id,
    min(sites.operating_date) as start_date,
    max(sites.operating_date) as end_date,
    min(hours.hour_start_utc) as first_hour_utc,
    max(hours.hour_start_utc) as last_hour_utc
from {{ ref('int_new_statements') }} as statements
inner join {{ ref('site_amounts') }} as sites on statements.month = sites.month
left join {{ ref('emergency_settlement_hours') }} as hours
    on
        sites.event_id = hours.event_id
        and sites.resource_id = hours.registration_id
        and sites.location_id = hours.location_id
where sites.location_id is not null and sites.amount_usd is not null
group by all
