-- What is billed for each resource and interval. A charge that waits only to hear whether the
-- interval was assessed stands beside what it would be if every interval were.

with judged as (
    select
        intervals.*,
        runs.greater,
        coalesce(intervals.held_by, case when intervals.capped_usd > 0 then runs.held_by end)
            as waits_for
    from {{ ref('int_performance_stop_loss') }} as intervals
    left join {{ ref('int_deficiency_runs') }} as runs
        on {{ same_resource_day('intervals', 'runs') }}
)

select
    program,
    {{ resource() }},
    delivery_year,
    operating_date,
    interval_start_utc,
    event_id,
    is_assessed,
    waits_for as held_by,
    lacks,
    expected_mw,
    actual_mw,
    shortfall_mw,
    bonus_mw,
    rate_usd_per_mwh,
    uncapped_usd,
    limit_usd,
    case when greater = 'deficiency' and capped_usd > 0 then 0 else capped_usd end
        as if_assessed_usd,
    case when waits_for is not null then null when greater = 'deficiency' then 0 else capped_usd end
        as charge_usd,
    case when bonus_mw = 0 and held_by is null then 0 else bonus_usd end as bonus_usd,
    case
        when greater = 'deficiency' and capped_usd > 0 then 'deficiency'
        when capped_usd < uncapped_usd then 'stop_loss'
    end as limited_by
from judged
