-- The baseline before adjustment (Manual 11, 10.4.2). An hour's is its mean over the days used, or
-- the median where the method says so. The other forms are flat: the mean of each day's minimum,
-- the mean of the event day's nearby hours, or a generator's normal output (10.4.1).

{% set basis_kwh = 'case when candidate_date is not null then kwh end' %}

with requests as (
    select * from {{ ref('int_baseline_requests') }}
),

loads as (
    select * from {{ ref('int_baseline_slot_loads') }}
),

means as (
    select
        request_id,
        role,
        hour_start_utc,
        {{ sum_kwh(basis_kwh) }} / nullif(count(candidate_date), 0) as mean_kwh,
        max(case when candidate_date is null then kwh end) as metered_kwh
    from loads
    group by request_id, role, hour_start_utc
),

medians as (
    select
        loads.request_id,
        loads.role,
        loads.hour_start_utc,
        median(loads.kwh) as median_kwh
    from loads
    inner join requests on loads.request_id = requests.request_id
    where requests.calculation = 'median' and loads.candidate_date is not null
    group by all
),

flat_parts as (
    select
        loads.request_id,
        min(loads.kwh) as kwh
    from loads
    inner join requests on loads.request_id = requests.request_id
    where requests.form = 'daily_minimum' and loads.candidate_date is not null
    group by loads.request_id, loads.candidate_date
    union all
    select
        request_id,
        kwh
    from loads
    where role = 'nearby'
),

flat as (
    select
        request_id,
        {{ steady_mean('kwh') }} as mean_kwh,
        median(kwh) as median_kwh
    from flat_parts
    group by request_id
)

select
    means.request_id,
    means.role,
    means.hour_start_utc,
    case
        when requests.form = 'generation' then requests.normal_output_kw
        when requests.calculation = 'median' then coalesce(flat.median_kwh, medians.median_kwh)
        else coalesce(flat.mean_kwh, means.mean_kwh)
    end as unadjusted_kwh,
    means.metered_kwh
from means
inner join requests on means.request_id = requests.request_id
left join flat on means.request_id = flat.request_id
left join medians
    on
        means.request_id = medians.request_id
        and means.role = medians.role
        and means.hour_start_utc = medians.hour_start_utc
