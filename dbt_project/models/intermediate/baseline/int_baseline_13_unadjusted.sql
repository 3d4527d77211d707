{{ by_day('work_date') }}

-- Step 13. The baseline before adjustment (Manual 11, 10.4.2, note 1). An hour's is its mean over
-- the days used, or the median where the method says so. The other forms are flat: the mean of each
-- day's minimum, the mean of the event day's nearby hours, or a generator's normal output (10.4.1).

{% set basis_kwh = 'case when candidate_date is not null then kwh end' %}

with means as (
    select
        request_id,
        hour_number,
        {{ sum_kwh(basis_kwh) }} / nullif(count(candidate_date), 0) as mean_kwh,
        max(case when candidate_date is null then kwh end) as metered_kwh
    from {{ ref('int_baseline_request_loads') }}
    group by request_id, hour_number
),

medians as (
    select
        request_id,
        hour_number,
        median(kwh) as median_kwh
    from {{ ref('int_baseline_request_loads') }}
    where calculation = 'median' and candidate_date is not null
    group by request_id, hour_number
),

flat_parts as (
    select
        request_id,
        min(kwh) as kwh
    from {{ ref('int_baseline_request_loads') }}
    where form = 'daily_minimum' and candidate_date is not null
    group by request_id, candidate_date
    union all
    select
        loads.request_id,
        loads.kwh
    from {{ ref('int_baseline_request_loads') }} as loads
    inner join {{ ref('int_baseline_11_hours_read') }} as hours_read
        on
            loads.hour_group_id = hours_read.hour_group_id
            and loads.hour_number = hours_read.hour_number
    where loads.form = 'event_day' and hours_read.role = 'nearby'
),

flat as (
    select
        request_id,
        {{ exact_mean('kwh') }} as mean_kwh,
        median(kwh) as median_kwh
    from flat_parts
    group by request_id
)

select
    requests.work_date,
    means.request_id,
    means.hour_number,
    hours_read.role,
    {{ at_utc_hour('requests.operating_date', 'hours_read.utc_hour') }} as hour_start_utc,
    case
        when requests.form = 'generation' then requests.normal_output_kw
        when requests.calculation = 'median' then coalesce(flat.median_kwh, medians.median_kwh)
        else coalesce(flat.mean_kwh, means.mean_kwh)
    end as unadjusted_kwh,
    means.metered_kwh
from means
inner join {{ ref('int_baseline_requests') }} as requests on means.request_id = requests.request_id
left join {{ ref('int_baseline_11_hours_read') }} as hours_read
    on
        requests.hour_group_id = hours_read.hour_group_id
        and means.hour_number = hours_read.hour_number
left join flat on means.request_id = flat.request_id
left join medians
    on means.request_id = medians.request_id and means.hour_number = medians.hour_number
