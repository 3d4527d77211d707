-- Over an unbroken run of days with a deficiency, only the greater of its deficiency charges and
-- its non-performance charges is billed (Manual 18, 9.1.3); on a tie, the deficiency. A day that is
-- held may be one of the run. Both charges wait while what is held could change which is the
-- greater.

with short_days as (
    select
        *,
        {{ days_between("cast('2000-01-01' as date)", 'operating_date') }} - row_number() over (
            partition by {{ resource() }}, delivery_year order by operating_date
        ) as run_number
    from {{ ref('int_capacity_positions') }}
    where
        {{ is_performance_product('product') }}
        and status <> 'not_yet_due'
        and coalesce(deficiency_ucap_mw > 0, true)
),

charged as (
    select
        {{ resource() }},
        operating_date,
        sum(case when held_by is null then capped_usd else 0 end) as least_usd,
        sum(case when held_by is null then capped_usd else worst_usd end) as most_usd,
        bool_or(held_by is not null and worst_usd is null) as is_unbounded,
        min(held_by) as held_by
    from {{ ref('int_performance_stop_loss') }}
    where program = 'capacity'
    group by {{ resource() }}, operating_date
),

runs as (
    select
        {{ resource('days') }},
        days.operating_date,
        coalesce(sum(days.deficiency_charge_usd) over same_run, 0) as deficiency_usd,
        min(nullif(days.status, 'estimated')) over same_run as deficiency_held_by,
        coalesce(sum(charged.least_usd) over same_run, 0) as least_usd,
        coalesce(sum(charged.most_usd) over same_run, 0) as most_usd,
        coalesce(bool_or(charged.is_unbounded) over same_run, false) as is_unbounded,
        min(charged.held_by) over same_run as charge_held_by
    from short_days as days
    left join charged on {{ same_resource_day('days', 'charged') }}
    window same_run as (partition by {{ resource('days') }}, days.delivery_year, days.run_number)
),

judged as (
    select
        *,
        case
            when most_usd = 0 and not is_unbounded then 'deficiency'
            -- A held day may break the run, so that neither total is known.
            when deficiency_held_by is not null then null
            when most_usd <= deficiency_usd and not is_unbounded then 'deficiency'
            when least_usd > deficiency_usd then 'non_performance'
        end as greater
    from runs
)

select
    {{ resource() }},
    operating_date,
    greater,
    deficiency_usd,
    least_usd as non_performance_usd,
    case when greater is null then coalesce(deficiency_held_by, charge_held_by) end as held_by
from judged
