{{ patched(
    'intermediate.int_baseline_versions',
    {'reference': '{}.reference', 'operating_date': '{}.operating_date'},
) }}

select
    {{ request_key('answers') }},
    answers.hour_start_utc,
    answers.status,
    answers.missing_location_id,
    answers.missing_date,
    answers.has_skipped_days,
    answers.oldest_date,
    answers.adjustment_kwh,
    answers.metered_kwh,
    answers.cbl_kwh,
    answers.reduction_kwh
from {{ ref('int_baseline_16_adjusted') }} as answers
where answers.purpose <> 'certification'
