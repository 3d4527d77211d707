{{ by_day('work_date') }}

-- Step 8. The low-usage test (Manual 11, 10.4.2, note 7). A basis day whose usage is under the
-- threshold share of the basis days' mean gives way to the next older candidate, until none fails.
-- As a set: the basis is the highest days among the k most recent, for the smallest k at which all
-- of them pass. If no k does, failing days are dropped from the highest of all until none fails.
-- That leaves the longest run of the highest days whose lowest passes.

with candidates as (
    select
        usage.*,
        requests.basis_days,
        requests.low_usage_threshold
    from {{ ref('int_baseline_07_usage') }} as usage
    inner join {{ ref('int_baseline_requests') }} as requests
        on usage.request_id = requests.request_id
    where usage.recency is not null
),

-- Only requests that read beyond their most recent days have a k to find.
trials as (
    select
        request_id,
        recency as depth
    from candidates
    where recency > basis_days
),

trial_days as (
    select
        trials.request_id,
        trials.depth,
        candidates.usage_kwh,
        candidates.low_usage_threshold
    from trials
    inner join candidates
        on trials.request_id = candidates.request_id and trials.depth >= candidates.recency
    qualify row_number() over (
            partition by trials.request_id, trials.depth
            order by candidates.usage_kwh desc nulls last
        ) <= candidates.basis_days
),

passing_trials as (
    select
        request_id,
        depth
    from trial_days
    group by request_id, depth
    having
        min(usage_kwh)
        >= {{ comparable('max(low_usage_threshold) * ' ~ exact_mean('usage_kwh')) }}
),

depths as (
    select
        request_id,
        min(depth) as depth
    from passing_trials
    group by request_id
),

ranked as (
    select
        candidates.*,
        row_number() over by_usage as usage_rank,
        sum(candidates.usage_kwh) over by_usage as running_usage_kwh
    from candidates
    left join depths on candidates.request_id = depths.request_id
    where candidates.recency <= coalesce(depths.depth, candidates.recency)
    window by_usage as (
        partition by candidates.request_id
        order by candidates.usage_kwh desc nulls last, candidates.recency asc
    )
)

select
    work_date,
    request_id,
    candidate_date,
    is_complete,
    usage_kwh,
    cast(usage_rank as int) as usage_rank,
    usage_rank <= max(case
        when
            usage_rank <= basis_days
            and usage_kwh
            >= {{ comparable('low_usage_threshold * running_usage_kwh / usage_rank') }}
            then usage_rank
        else 0
    end) over (partition by request_id) as is_passing
from ranked
