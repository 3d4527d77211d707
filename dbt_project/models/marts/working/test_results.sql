select
    program,
    {{ resource() }},
    delivery_year,
    registration as registration_id,
    case
        when held_by is not null then held_by
        when is_waived then 'waived'
        when lacks is not null then lacks
        when standing_test is null then 'not_tested'
        else 'ok'
    end as status,
    standing_test as test_id,
    test_date as operating_date,
    nominated_kw,
    expected_kw,
    case when held_by is null then delivered_kw end as delivered_kw,
    case when held_by is null then position_kw end as position_kw
from {{ ref('int_test_results') }}
