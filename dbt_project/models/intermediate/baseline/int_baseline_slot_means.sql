-- An hour's baseline is its mean over the days used, or the median where the method says so.

select
    loads.request_id,
    loads.role,
    loads.hour_start_utc,
    case requests.calculation
        when 'median' then median(case when loads.candidate_date is not null then loads.kwh end)
        else
            {{ sum_kwh('case when loads.candidate_date is not null then loads.kwh end') }}
            / nullif(count(loads.candidate_date), 0)
    end as unadjusted_kwh,
    max(case when loads.candidate_date is null then loads.kwh end) as metered_kwh
from {{ ref('int_baseline_slot_loads') }} as loads
inner join {{ ref('int_baseline_requests') }} as requests on loads.request_id = requests.request_id
group by loads.request_id, loads.role, loads.hour_start_utc, requests.calculation
