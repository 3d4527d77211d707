{{ by_day('work_date') }}

-- One request stands for all of its hour group.

select * from {{ ref('int_baseline_requests') }}
where request_id in (
        select min(requests.request_id) from {{ ref('int_baseline_requests') }} as requests
        group by requests.hour_group_id
    )
