-- What is billed for each event, by resource and day. A resource's charges in a year stop at its
-- stop-loss (Manual 18, 8.4A), which can rise from month to month with its commitment. A charge is
-- held only if the least and the most that it can be differ. It is least when those before it are
-- at their most. One that waits only to hear which intervals were assessed stands beside what it
-- would be if all were.

with sums as (
    select
        sums.*,
        case when runs.provider is null then 'non_performance' else runs.greater end as greater,
        runs.held_by as run_held_by
    from {{ ref('int_performance_sums') }} as sums
    left join {{ ref('int_deficiency_runs') }} as runs
        on sums.is_provisional = runs.is_provisional and {{ same_resource_day('sums', 'runs') }}
),

billed as (
    select
        *,
        case when greater = 'non_performance' then {{ within_stop_loss('least') }} else 0 end
            as least_billed_usd,
        case when greater = 'deficiency' then 0 else {{ within_stop_loss('most') }} end
            as most_billed_usd
    from (
        {{ with_billed_before('sums', 'operating_date, start_utc nulls last, event_id') }}
    ) as counted
),

judged as (
    select
        *,
        case
            when least_billed_usd = most_billed_usd then cast(most_billed_usd as decimal(18, 2))
        end as charge_usd,
        case
            when least_billed_usd = most_billed_usd then null
            when least_usd < most_usd then coalesce(doubt, pai_doubt, 'missing_parameters')
            when least_limit_usd < most_limit_usd then 'missing_parameters'
            else coalesce(run_held_by, 'earlier_event_held')
        end as held_by
    from billed
)

select
    sound.program,
    {{ resource('sound') }},
    sound.event_id,
    sound.operating_date,
    sound.delivery_year,
    sound.lacks,
    sound.interval_count,
    sound.greater,
    sound.shortfall_mwh,
    sound.limit_usd,
    sound.held_by as charge_held_by,
    case when sound.held_by is null and sound.least_usd = sound.most_usd then sound.most_usd end
        as uncapped_usd,
    sound.charge_usd,
    cast(sound.most_billed_usd as decimal(18, 2)) as most_usd,
    coalesce(sound.charge_usd, accepted.charge_usd) as provisional_charge_usd,
    coalesce(
        sound.charge_usd, case when sound.held_by = sound.pai_doubt then accepted.charge_usd end
    ) as if_assessed_usd,
    sound.has_bonus,
    case
        when sound.bonus_usd is not null then null
        when sound.is_bonus_known then 'missing_bonus_rate'
        else coalesce(sound.doubt, sound.pai_doubt, 'missing_parameters')
    end as bonus_held_by,
    sound.bonus_usd,
    coalesce(sound.bonus_usd, accepted.bonus_usd) as provisional_bonus_usd
from judged as sound
inner join judged as accepted
    on {{ same_resource_day('sound', 'accepted') }} and sound.event_id = accepted.event_id
where accepted.is_provisional and not sound.is_provisional
