{{ config(meta={'keep_in': 'closed_statements'}) }}

-- Closing makes the next version only if something differs from the last.

select
    months.month,
    cast(months.version + 1 as int) as version,
    publication.as_of_date,
    publication.code_version,
    publication.code_fingerprint,
    publication.settings_json
from {{ ref('int_statement_months') }} as months
cross join {{ ref('publication') }} as publication
where
    months.is_closing
    and months.month in (
        select differences.month from {{ ref('int_statement_differences') }} as differences
    )
