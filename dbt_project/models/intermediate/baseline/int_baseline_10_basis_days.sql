{{ by_day('work_date') }}

-- Step 10. The basis days, among every day that the selection had to look at (Manual 11, 10.4.2,
-- notes 8 to 10). Of the days that pass, the lowest are dropped down to the method's minimum; on a
-- tie, the older. With fewer than the minimum, curtailment days fill the gap, with no low-usage
-- test. Filling with the highest means looking at all of them.

with requests as (
    select * from {{ ref('int_baseline_requests') }}
),

screened as (
    select * from {{ ref('int_baseline_08_low_usage_test') }}
),

gaps as (
    select
        requests.request_id,
        requests.fill_with,
        requests.minimum_days - count(screened.request_id) as days_short
    from requests
    left join screened on requests.request_id = screened.request_id and screened.is_passing
    where requests.fill_with in ('highest', 'recent')
    group by requests.request_id, requests.fill_with, requests.minimum_days
),

fillers as (
    select
        usage.*,
        gaps.fill_with,
        row_number() over (
            partition by usage.request_id
            order by
                case gaps.fill_with when 'highest' then usage.usage_kwh end desc nulls last,
                usage.candidate_date desc
        ) <= gaps.days_short as is_chosen
    from {{ ref('int_baseline_07_usage') }} as usage
    inner join gaps on usage.request_id = gaps.request_id
    where usage.recency is null and gaps.days_short > 0
)

select
    screened.work_date,
    screened.request_id,
    screened.candidate_date,
    screened.is_complete,
    screened.usage_kwh,
    screened.is_passing and screened.usage_rank <= requests.minimum_days as is_chosen,
    case
        when not screened.is_complete then 'missing_meter_data'
        when not screened.is_passing then 'low_usage'
        when screened.usage_rank > requests.minimum_days then 'dropped_lowest'
        else 'used'
    end as reason
from screened
inner join requests on screened.request_id = requests.request_id
union all
select
    work_date,
    request_id,
    candidate_date,
    is_complete,
    usage_kwh,
    is_chosen and is_complete as is_chosen,
    case
        when not is_complete then 'missing_meter_data'
        when is_chosen then 'used_curtailment_day'
        else 'curtailment_day'
    end as reason
from fillers
where is_chosen or fill_with = 'highest'
union all
select
    work_date,
    request_id,
    candidate_date,
    is_complete,
    cast(null as double) as usage_kwh,
    is_chosen,
    case
        when not is_complete then 'missing_meter_data'
        when is_chosen then 'used'
        else 'not_closest'
    end as reason
from {{ ref('int_baseline_09_closest_days') }}
