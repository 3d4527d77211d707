select
    program,
    {{ resource() }},
    delivery_year,
    registration as registration_id,
    case
        when is_waived then 'waived'
        else coalesce(held_by, lacks, case when test_id is null then 'not_tested' else 'ok' end)
    end as status,
    test_id,
    test_date as operating_date,
    nominated_kw,
    position_kw + delivered_kw as expected_kw,
    delivered_kw,
    position_kw
from {{ ref('int_test_results') }}
