{{ by_day() }}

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
),

-- Its filing needs every day that was looked at, and any that an hour reaches across midnight.
days_read as (
    select
        request_id,
        candidate_date as read_date
    from {{ ref('int_baseline_10_basis_days') }}
    union all
    select
        loads.request_id,
        calendar.operating_date as read_date
    from {{ ref('int_baseline_request_loads') }} as loads
    inner join {{ ref('int_calendar_hours') }} as calendar
        on loads.read_at_utc = calendar.hour_start_utc
    where loads.purpose = 'emergency'
),

filed as (
    select
        {{ request_key('requests') }},
        {{ listed('cast(days_read.read_date as string)') }} as read_dates
    from {{ ref('int_baseline_requests') }} as requests
    inner join days_read on requests.request_id = days_read.request_id
    where requests.purpose = 'emergency'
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
    case when answers.status = 'ok' then basis.basis_dates end as basis_dates,
    filed.read_dates
from {{ ref('int_baseline_16_adjusted') }} as answers
{% for days in ['basis', 'filed'] %}
left join {{ days }}
    on
        answers.purpose = {{ days }}.purpose
        and answers.reference = {{ days }}.reference
        and answers.subject_id = {{ days }}.subject_id
        and answers.operating_date = {{ days }}.operating_date
        and answers.cbl_method = {{ days }}.cbl_method
{% endfor %}
where answers.purpose <> 'certification'
