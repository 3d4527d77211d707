{{ config(meta={'keep_in': 'closed_sites'}) }}

-- The locations behind each subject, by which int_renamed_amounts knows its money under a later name.

select
    statements.month,
    statements.version,
    sites.provider,
    sites.zone,
    sites.subject,
    sites.location_id,
    min(sites.operating_date) as start_date,
    max(sites.operating_date) as end_date
from {{ ref('int_new_statements') }} as statements
inner join {{ ref('site_amounts') }} as sites on statements.month = sites.month
where sites.location_id is not null and sites.amount_usd is not null
group by all
