{{ patched(
    'intermediate.int_baseline_versions',
    {'reference': '{}.reference', 'operating_date': '{}.operating_date'},
) }}

-- An economic baseline's days are in `cbl_days`. An emergency's are kept here.
with basis as (
    select
        {{ request_key('requests') }},
        {{ listed('cast(days.candidate_date as string)') }} as basis_dates
    from {{ ref('int_baseline_requests') }} as requests
    inner join {{ ref('int_baseline_10_basis_days') }} as days
        on requests.request_id = days.request_id
    where requests.purpose = 'emergency' and days.is_chosen
    group by {{ request_key('requests') }}
)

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
    answers.early_cbl_kwh,
    answers.is_adjusted,
    answers.reduction_kwh,
    case when answers.status = 'ok' then basis.basis_dates end as basis_dates
from {{ ref('int_baseline_16_adjusted') }} as answers
left join basis
    on
        answers.purpose = basis.purpose
        and answers.reference = basis.reference
        and answers.subject_id = basis.subject_id
        and answers.operating_date = basis.operating_date
        and answers.cbl_method = basis.cbl_method
where answers.purpose <> 'certification'
