{{ by_day('work_date', stored=false) }}

-- A request's loads. The event day's own rows have no `candidate_date`. The request's terms are
-- here so that a reader who wants a few requests does not pay for all.

with days as (
    select
        work_date,
        request_id,
        candidate_date
    from {{ ref('int_baseline_10_basis_days') }}
    where is_chosen
    union all
    select
        work_date,
        request_id,
        cast(null as date) as candidate_date
    from {{ ref('int_baseline_requests') }}
)

select
    requests.*,
    days.candidate_date,
    loads.hour_number,
    loads.read_at_utc,
    loads.kwh,
    loads.missing_location_id
from days
inner join {{ ref('int_baseline_requests') }} as requests
    on days.work_date = requests.work_date and days.request_id = requests.request_id
inner join {{ ref('int_baseline_group_loads') }} as loads
    on
        requests.work_date = loads.work_date
        and requests.hour_group_id = loads.hour_group_id
        and coalesce(days.candidate_date, requests.operating_date) = loads.load_date
