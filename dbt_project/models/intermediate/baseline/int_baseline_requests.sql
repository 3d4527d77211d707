-- The requests that have no answer yet for their present inputs. The engine works on these alone.
-- Requests that sort a subject's days in the same way share a series, so that it is done once.

with stale as (
    select * from {{ ref('int_baseline_versions') }} as versions
    where {{ is_stale(
        'versions',
        ['reference', 'operating_date'],
        ['int_baseline_hours', 'cbl_days', 'cbl_hours', 'cbl_basis_hours'],
    ) }}
)

select
    terms.*,
    cast(row_number() over (
        order by
            terms.subject_id, terms.operating_date, terms.purpose, terms.reference, terms.cbl_method
    ) as int) as request_id,
    cast(dense_rank() over (
        order by
            terms.subject_id,
            terms.day_types,
            terms.exclude_curtailment_days,
            terms.exclude_clock_change_days
    ) as int) as series_id
from {{ ref('int_baseline_terms') }} as terms
inner join stale
    on terms.reference = stale.reference and terms.operating_date = stale.operating_date
