{{ config(meta={'keep_in': 'closed_statements'}) }}

-- Closing makes the next version only if something differs from the last.

select
    months.month,
    cast(months.version + 1 as int) as version,
    made.as_of_date,
    made.code_version,
    made.code_fingerprint,
    made.settings_json,
    nullif(signer.argument, '') as signed_by,
    nullif(reason.argument, '') as note
from {{ ref('int_statement_months') }} as months
cross join {{ ref('publication') }} as made
left join {{ source('run', 'task_close_signer') }} as signer on true
left join {{ source('run', 'task_close_note') }} as reason on true
where
    months.is_closing
    and months.month in (
        select differences.month from {{ ref('int_statement_differences') }} as differences
    )
