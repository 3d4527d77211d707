select
    program,
    {{ resource() }},
    delivery_year,
    registration as registration_id,
    case
        when is_waived then 'waived'
        when coalesce(held_by, lacks) is not null then coalesce(held_by, lacks)
        when standing_test is null then 'not_tested'
        else 'ok'
    end as status,
    standing_test as test_id,
    test_date as operating_date,
    nominated_kw,
    position_kw + delivered_kw as expected_kw,
    delivered_kw,
    position_kw
from {{ ref('int_test_results') }}
