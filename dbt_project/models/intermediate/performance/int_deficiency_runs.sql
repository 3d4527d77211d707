-- Over an unbroken run of days with a deficiency, only the greater of its deficiency charges and
-- its non-performance charges is billed (Manual 18, 9.1.3); on a tie, the deficiency. A day that is
-- held may be one of the run. Both charges wait while what is held could change which is the
-- greater. A run's charges are taken within what the stop-loss has left, and what is not billed
-- does not use that up (an assumption), so one run can turn on how an earlier one came out. Each
-- pass below settles at least the first run that does, and any that is left after the last is held.

{% set passes = 4 %}
{% set year = 'is_provisional, ' ~ resource() ~ ', delivery_year' %}

with positions as (
    select * from {{ ref('int_capacity_positions') }}
    where {{ is_performance_product('product') }} and status <> 'not_yet_due'
),

days as (
    select
        {{ resource('positions') }},
        positions.delivery_year,
        positions.operating_date,
        positions.deficiency_ucap_mw,
        positions.deficiency_charge_usd,
        nullif(positions.status, 'estimated') as status,
        holds.rule as doubt
    from positions
    {{ join_first_hold('holds', 'positions', 'capacity', "'capacity_deficiency_charge'") }}
),

short_days as (
    {% for is_provisional, held_by in [('false', 'coalesce(status, doubt)'), ('true', 'status')] %}
    {{ 'union all' if not loop.first }}
    select
        {{ is_provisional }} as is_provisional,
        {{ resource() }},
        delivery_year,
        operating_date,
        deficiency_charge_usd,
        {{ held_by }}{{ ' as status' if loop.first }},
        {{ days_between("cast('2000-01-01' as date)", 'operating_date') }} - row_number() over (
            partition by {{ resource() }}, delivery_year order by operating_date
        ) as run_number
    from days
    where coalesce(deficiency_ucap_mw > 0, true) or {{ held_by }} is not null
    {% endfor %}
),

runs as (
    select
        {{ year }},
        operating_date,
        min(operating_date) over same_run as first_date,
        coalesce(sum(deficiency_charge_usd) over same_run, 0) as deficiency_usd,
        min(status) over same_run as deficiency_held_by
    from short_days
    window same_run as (partition by {{ year }}, run_number)
),

charges as (
    select
        sums.*,
        coalesce(runs.first_date, sums.operating_date) as first_date,
        runs.deficiency_usd,
        runs.deficiency_held_by
    from {{ ref('int_performance_sums') }} as sums
    left join runs
        on sums.is_provisional = runs.is_provisional and {{ same_resource_day('sums', 'runs') }}
    where sums.program = 'capacity'
),

-- The limit can rise within a run: the run is billed at most each day's limit and what follows it.
ceilings as (
    select
        {% for bound in ['least', 'most'] %}
        {{ bound }}_limit_usd + sum({{ bound }}_usd) over (partition by {{ year }}, first_date)
        - sum({{ bound }}_usd) over (partition by {{ year }}, first_date order by operating_date)
            as {{ bound }}_ceiling_usd,
        {% endfor %}
        *
    from charges
),

-- Each run is one row, and so is each other day with a charge.
pass_0 as (
    select
        {{ year }},
        first_date,
        max(deficiency_usd) as deficiency_usd,
        min(deficiency_held_by) as deficiency_held_by,
        min(case when least_usd < most_usd then coalesce(doubt, pai_doubt) end) as doubt,
        {% for bound in ['least', 'most'] %}
        sum({{ bound }}_usd) as {{ bound }}_usd,
        min({{ bound }}_ceiling_usd) as {{ bound }}_limit_usd,
        {% endfor %}
        case when max(deficiency_usd) is null then 'non_performance' end as greater
    from ceilings
    group by {{ year }}, first_date
),

{% for number in range(1, passes + 1) %}
pass_{{ number }} as (
    select
        {{ year }},
        first_date,
        deficiency_usd,
        deficiency_held_by,
        doubt,
        least_usd,
        least_limit_usd,
        most_usd,
        most_limit_usd,
        case when {{ within_stop_loss('least') }} = {{ within_stop_loss('most') }}
                then {{ within_stop_loss('least') }}
        end as non_performance_usd,
        case
            when greater is not null then greater
            when {{ within_stop_loss('most') }} = 0 then 'deficiency'
            -- A held day may break the run, so that neither total is known.
            when deficiency_held_by is not null then null
            when {{ within_stop_loss('most') }} <= deficiency_usd then 'deficiency'
            when {{ within_stop_loss('least') }} > deficiency_usd then 'non_performance'
        end as greater
    from ({{ with_billed_before('pass_' ~ (number - 1), 'first_date') }}) as counted
),

{% endfor %}
judged as (
    select
        runs.*,
        case when weighed.first_date is null then 'deficiency' else weighed.greater end as greater,
        case when weighed.first_date is null then 0 else weighed.non_performance_usd end
            as non_performance_usd,
        weighed.doubt
    from runs
    left join pass_{{ passes }} as weighed
        on
            runs.is_provisional = weighed.is_provisional
            and {{ same_resource('runs', 'weighed') }}
            and runs.first_date = weighed.first_date
)

select
    is_provisional,
    {{ resource() }},
    operating_date,
    greater,
    case when deficiency_held_by is null then deficiency_usd end as deficiency_usd,
    non_performance_usd,
    case when greater is null then coalesce(deficiency_held_by, doubt, 'earlier_event_held') end
        as held_by
from judged
