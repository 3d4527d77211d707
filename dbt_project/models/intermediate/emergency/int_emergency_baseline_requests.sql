-- An economic CBL is asked for together with the day's economic hours, so that its adjustment is
-- taken before both events (Manual 11, 10.4.5). Past midnight, a reduction keeps its start.

with calls as (
    select * from {{ ref('int_emergency_baselines') }}
),

hours as (
    select
        reference,
        subject_id,
        operating_date,
        cbl_method,
        hour_start_utc,
        reduction_start_utc
    from calls
    union all
    select
        calls.reference,
        calls.subject_id,
        calls.operating_date,
        calls.cbl_method,
        economic.hour_start_utc,
        least(economic.hour_start_utc, economic.adjust_before_utc) as reduction_start_utc
    from {{ ref('int_economic_baseline_requests') }} as economic
    inner join calls
        on
            economic.reference = calls.reference
            and economic.operating_date = calls.operating_date
)

select
    'emergency' as purpose,
    reference,
    subject_id,
    operating_date,
    cbl_method,
    hour_start_utc,
    min(reduction_start_utc) as adjust_before_utc
from hours
group by reference, subject_id, operating_date, cbl_method, hour_start_utc
